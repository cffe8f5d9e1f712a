(* Tents that point up around one finite set, and down around its mirror image, perturb pi if the
   additive edges keep each of the two sets together. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Slack Small Tents.
From Igpprove Require Import Spreading Edges.

Section Perturbation.
  Context {pi : R -> R} {n : nat} {b s : nat -> R} (Hpi : piecewise_linear pi n b s).
  Context {f : R} (Hminimal : gomory_johnson f pi) (centre : side -> R -> Prop) (e c : R).
  Hypothesis He : 0 < e <= 1.
  Hypothesis Hc : 0 < c.
  Hypothesis Hmirror : forall way w, centre way w -> modulo_1 (centre (opposite way)) (f - w).
  Hypothesis Hedges : forall way w j x, centre way w -> (j < n)%nat -> - e <= x - w <= e ->
    c <= delta pi x (b j) \/ isolated_zero pi c x (b j) /\ modulo_1 (centre way) (w + b j).
  Hypothesis Hknots : forall way w j, modulo_1 (centre way) w -> (j < n)%nat -> ~ - e < b j - w < e.
  Hypothesis Hapart : forall w w', centre RightOf w -> modulo_1 (centre LeftOf) w' ->
    ~ - e < w - w' < e.

  Lemma edges_in_all_periods way w j x : modulo_1 (centre way) w -> (j < n)%nat ->
    - e <= x - w <= e ->
    c <= delta pi x (b j) \/ isolated_zero pi c x (b j) /\ modulo_1 (centre way) (w + b j).
  Proof.
    intros (v & m & Hv & ->) Hj Hx. replace x with (x - IZR m + IZR m) by lra.
    destruct (Hedges way v j (x - IZR m) Hv Hj) as [Hpositive | [Hzero Hmember]]; [lra|..].
    - left. now rewrite (delta_periodic_left (has_period Hpi)).
    - right. split; [|apply (modulo_1_shifted m _ _ Hmember); lra].
      rewrite <- (Rplus_0_r (b j)). now apply isolated_zero_periodic; [apply Hpi|].
  Qed.

  Section Given.
    Variable q : side -> R -> R.
    Hypothesis Hq : forall way, tents e (modulo_1 (centre way)) (q way).

    Lemma tents_mirrored way x : q (opposite way) (f - x) = q way x.
    Proof.
      assert (Hle : forall way x, q way x <= q (opposite way) (f - x)).
      { clear way x. intros way x. apply (tents_compared (Hq _) (Hq _)).
        intros w (v & m & Hv & ->) _. exists (f - (v + IZR m)). split; [|lra].
        apply (modulo_1_shifted (- m) _ _ (Hmirror _ _ Hv)). rewrite opp_IZR. lra. }
      apply Rle_antisym; [|apply Hle]. replace x with (f - (f - x)) at 2 by lra.
      destruct way; apply Hle.
    Qed.

    Lemma tents_at_knot way j : (j < n)%nat -> q way (b j) = 0.
    Proof.
      intro Hj. destruct (Req_dec (q way (b j)) 0) as [|Hnot]; [assumption|].
      destruct (tents_support (Hq way) _ Hnot) as (w & Hw & Hnear). now destruct (Hknots way w j).
    Qed.

    (* The mirror image of an additive edge is additive, and leads back. *)
    Lemma tents_along_edge way x j : (j < n)%nat -> delta pi x (b j) = 0 ->
      q way (x + b j) = q way x.
    Proof.
      intro Hj.
      assert (Hle : forall way x, delta pi x (b j) = 0 -> q way x <= q way (x + b j)).
      { clear way x. intros way x Hzero. apply (tents_compared (Hq _) (Hq _)). intros w Hw Hx.
        destruct (edges_in_all_periods way w j x Hw Hj Hx) as [|[_ Hmember]]; [lra|].
        exists (w + b j). split; [exact Hmember | lra]. }
      intro Hzero. apply Rle_antisym; [|now apply Hle]. rewrite <- !(tents_mirrored way).
      replace (f - x) with (f - (x + b j) + b j) by lra. apply Hle.
      rewrite delta_swapped, Rplus_comm, (delta_exchanged (is_symmetric Hminimal)).
      now rewrite delta_swapped.
    Qed.

    Let p x := q RightOf x - q LeftOf x.

    Lemma tents_at_knots x j : p x <> 0 -> (j < n)%nat ->
      c <= delta pi x (b j) \/ isolated_zero pi c x (b j) /\ delta p x (b j) = 0.
    Proof.
      intros Hx Hj. assert (exists way, q way x <> 0) as [way Hway].
      { unfold p in Hx. destruct (Req_dec (q LeftOf x) 0); [exists RightOf | exists LeftOf]; lra. }
      destruct (tents_support (Hq way) x Hway) as (w & Hw & Hnear).
      destruct (edges_in_all_periods way w j x Hw Hj) as [|[Hzero _]]; [lra | now left | right].
      split; [exact Hzero|]. unfold delta, p.
      rewrite !tents_along_edge, !(tents_at_knot _ j Hj) by (exact Hj || apply Hzero). lra.
    Qed.

    Lemma tents_not_zero w : centre RightOf w -> p w <> 0.
    Proof.
      intros Hw Hzero. unfold p in Hzero.
      assert (Htop : e - Rabs (w - w) <= q RightOf w).
      { apply Hq. exists w, 0%Z. split; [exact Hw | lra]. }
      rewrite (Rminus_diag_eq w), Rabs_R0 in Htop by reflexivity.
      destruct (tents_support (Hq LeftOf) w) as (w' & Hw' & Hnear); [lra|].
      now apply (Hapart w w').
    Qed.

    Lemma tents_perturb w : centre RightOf w -> ~ extreme f pi.
    Proof.
      intros Hw%tents_not_zero.
      assert (Hperiod : periodic p).
      { intros x m. unfold p. now rewrite !(tents_periodic (Hq _)). }
      assert (Hodd : forall x, p x + p (f - x) = 0).
      { intro x. generalize (tents_mirrored LeftOf x) (tents_mirrored RightOf x).
        unfold p. cbn. lra. }
      assert (Hbound : forall x, -1 <= p x <= 1).
      { intro x. generalize (tents_height (Hq LeftOf) x) (tents_height (Hq RightOf) x).
        unfold p. lra. }
      apply (perturbed_not_extreme Hminimal p (c / 4) 1) with (w := w); auto; [..|lra].
      - intro x. apply Rabs_le, Hbound.
      - unfold p. rewrite <- (first_knot Hpi) at 1 2. rewrite !tents_at_knot by apply Hpi. lra.
      - apply (dominated_everywhere Hpi Hminimal); auto using tents_at_knots. intros x y.
        generalize (tents_lipschitz (Hq RightOf) x y) (tents_lipschitz (Hq LeftOf) y x).
        rewrite (Rabs_minus_sym y). unfold p. lra.
    Qed.
  End Given.

  Theorem centres_not_extreme w :
    (forall way, finite (centre way)) -> centre RightOf w -> ~ extreme f pi.
  Proof.
    intro Hfinite. destruct (tents_exist e _ (Hfinite LeftOf)) as [down Hdown].
    destruct (tents_exist e _ (Hfinite RightOf)) as [up Hup].
    apply (tents_perturb (fun way => match way with LeftOf => down | RightOf => up end)).
    now intros [|].
  Qed.
End Perturbation.
