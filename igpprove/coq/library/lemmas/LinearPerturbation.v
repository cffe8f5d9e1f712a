(* A minimal function is not extreme if a piecewise linear p keeps pi + e p minimal for small e. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Vertices.

Lemma small_multiple {A} (slack change : A -> R) items :
  (forall x, In x items -> 0 < slack x \/ 0 <= slack x /\ change x = 0) ->
  exists bound, 0 < bound /\ forall e x, Rabs e <= bound -> In x items -> 0 <= slack x + e * change x.
Proof.
  induction items as [|x items IH]; intro Hall; [exists 1; split; [lra | contradiction]|].
  destruct IH as (bound & Hbound & Hothers); [auto with datatypes|].
  destruct (Hall x (or_introl eq_refl)) as [Hslack|[Hslack Hchange]].
  - pose proof (Rabs_pos (change x)). set (own := slack x / (1 + Rabs (change x))).
    assert (Hown : own * (1 + Rabs (change x)) = slack x) by (unfold own; field; lra).
    exists (Rmin bound own). split; [apply Rmin_glb_lt; nra|].
    pose proof (Rmin_l bound own). pose proof (Rmin_r bound own).
    intros e y He [<-|Hy]; [|apply Hothers; [lra | exact Hy]].
    generalize (Rle_abs (- (e * change x))) (Rabs_pos e). rewrite Rabs_Ropp, Rabs_mult. nra.
  - exists bound. split; [exact Hbound|]. intros e y He [<-|Hy]; [rewrite Hchange; lra | auto].
Qed.

Section Perturbation.
  Context {pi p : R -> R} {n : nat} {b s t : nat -> R} {f : R}.
  Hypotheses (Hpi : piecewise_linear pi n b s) (Hp : piecewise_linear p n b t).
  Hypothesis Hminimal : gomory_johnson f pi.

  Lemma perturbed_piecewise_linear e :
    piecewise_linear (fun x => pi x + e * p x) n b (fun k => s k + e * t k).
  Proof.
    split; try apply Hpi.
    - intros x k. now rewrite (has_period Hpi), (has_period Hp).
    - rewrite (starts_at_0 Hpi), (starts_at_0 Hp). ring.
    - intros k x Hx. rewrite (on_piece Hpi k x Hx), (on_piece Hp k x Hx). ring.
  Qed.

  Variable corners : list nat.
  Let slack (g : R -> R) '(i, j) := g (b i) + g (b j) - g (b i + b j).
  Hypothesis Hconcave : forall k, (S k < n)%nat -> In (S k) corners \/ s (S k) < s k.
  Hypothesis Hodd : forall i, (i < n)%nat -> p (b i) + p (1 + f - b i) = 0.
  Hypothesis Hpairs :
    forall i j, In i corners -> In j corners -> 0 < slack pi (i, j) \/ slack p (i, j) = 0.

  Lemma stays_minimal :
    exists bound, 0 < bound /\ forall e, Rabs e <= bound -> gomory_johnson f (fun x => pi x + e * p x).
  Proof.
    destruct (small_multiple (slack pi) (slack p) (list_prod corners corners))
      as (for_pairs & Hfor_pairs & Hsubadditive).
    { intros [i j] [Hi Hj]%in_prod_iff.
      generalize (Hpairs i j Hi Hj) (is_subadditive Hminimal (b i) (b j)). simpl. lra. }
    set (falls := filter (fun k => if Rlt_dec (s (S k)) (s k) then true else false) (seq 0 n)).
    destruct (small_multiple (fun k => s k - s (S k)) (fun k => t k - t (S k)) falls)
      as (for_slopes & Hfor_slopes & Hstill_falls).
    { intros k [_ Hk]%filter_In. destruct Rlt_dec; [lra | discriminate]. }
    exists (Rmin for_pairs for_slopes). split; [now apply Rmin_glb_lt|]. intros e He.
    pose proof (Rmin_l for_pairs for_slopes). pose proof (Rmin_r for_pairs for_slopes).
    apply (minimal_from_vertices (perturbed_piecewise_linear e) f (fun i => In i corners)).
    - intros k Hk. destruct (Hconcave k Hk) as [|Hfall]; [now left | right].
      enough (Hin : In k falls) by (generalize (Hstill_falls e k ltac:(lra) Hin); lra).
      apply filter_In. split; [apply in_seq; lia | now destruct Rlt_dec].
    - intros i j Hi Hj. generalize (Hsubadditive e (i, j) ltac:(lra) (in_prod _ _ _ _ Hi Hj)).
      simpl. lra.
    - intros i Hi. generalize (Hodd i Hi) (is_symmetric Hminimal (b i)).
      rewrite (same_modulo_1 (has_period Hpi) 1 (1 + f - b i) (f - b i)) by lra. nra.
  Qed.

  Theorem perturbed_not_extreme x : p x <> 0 -> ~ extreme f pi.
  Proof.
    intros Hx [_ Hextreme]. destruct stays_minimal as (e & He & Hstays).
    enough (pi x + e * p x = pi x + - e * p x) by nra.
    apply (Hextreme (fun x => pi x + e * p x) (fun x => pi x + - e * p x));
      [apply gomory_johnson_valid, Hstays; lra_cases.. | intro; lra].
  Qed.
End Perturbation.
