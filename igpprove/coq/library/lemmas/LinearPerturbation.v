(* A minimal function is not extreme if a piecewise linear p keeps pi + e p minimal for small e. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Vertices Small.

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
    for_small (fun bound => forall e, Rabs e = bound -> gomory_johnson f (fun x => pi x + e * p x)).
  Proof.
    set (falls := filter (fun k => if Rlt_dec (s (S k)) (s k) then true else false) (seq 0 n)).
    refine (small_weaken (small_and
      (small_changes (slack pi) (slack p) (list_prod corners corners) _)
      (small_changes (fun k => s k - s (S k)) (fun k => t k - t (S k)) falls _)) _).
    { intros [i j] [Hi Hj]%in_prod_iff.
      generalize (Hpairs i j Hi Hj) (is_subadditive Hminimal (b i) (b j)). simpl. lra. }
    { intros k [_ Hk]%filter_In. destruct Rlt_dec; [lra | discriminate]. }
    intros bound _ [Hsubadditive Hstill_falls] e He.
    apply (minimal_from_vertices (perturbed_piecewise_linear e) f (fun i => In i corners)).
    - intros k Hk. destruct (Hconcave k Hk) as [|Hfall]; [now left | right].
      enough (Hin : In k falls) by (generalize (Hstill_falls k Hin e He); lra).
      apply filter_In. split; [apply in_seq; lia | now destruct Rlt_dec].
    - intros i j Hi Hj. generalize (Hsubadditive (i, j) (in_prod _ _ _ _ Hi Hj) e He).
      simpl. lra.
    - intros i Hi. generalize (Hodd i Hi) (is_symmetric Hminimal (b i)).
      rewrite (same_modulo_1 (has_period Hpi) 1 (1 + f - b i) (f - b i)) by lra. nra.
  Qed.

  Theorem linear_not_extreme x : p x <> 0 -> ~ extreme f pi.
  Proof.
    destruct (small_exists stays_minimal) as (e & He & Hstays).
    exact (mean_not_extreme p e x He Hstays).
  Qed.
End Perturbation.
