(* The perturbations of a continuous minimal function. It is extreme if they all vanish. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear.

(* What is used of the difference p of two minimal functions whose mean is pi. *)
Record perturbation (f : R) (pi p : R -> R) : Prop := {
  stays_bounded : forall x, Rabs (p x) <= 1;
  stays_continuous : continuity p;
  stays_periodic : periodic p;
  vanishes_at_0 : p 0 = 0;
  vanishes_at_f : p f = 0;
  stays_additive : forall x y, pi x + pi y = pi (x + y) -> p x + p y = p (x + y) }.
Arguments stays_bounded {f pi p}.
Arguments stays_continuous {f pi p}.
Arguments stays_periodic {f pi p}.
Arguments vanishes_at_0 {f pi p}.
Arguments vanishes_at_f {f pi p}.
Arguments stays_additive {f pi p}.

Definition small_near_0 (g : R -> R) : Prop :=
  forall e, 0 < e -> exists d, 0 < d /\ forall h, - d < h < d -> g h < e.

Lemma line_small_near_0 s : small_near_0 (Rmult s).
Proof.
  intros e He. assert (Hsize : 0 < Rabs s + 1 /\ - Rabs s <= s <= Rabs s) by lra_cases.
  exists (e / (Rabs s + 1)). split; [now apply Rdiv_lt_0_compat|].
  assert (Hproduct : e / (Rabs s + 1) * (Rabs s + 1) = e) by (field; lra).
  intros h Hh. destruct (Rle_dec 0 h); nra.
Qed.

Lemma pieces_small_near_0 {pi n b s} : piecewise_linear pi n b s -> small_near_0 pi.
Proof.
  intros Hpi e He. destruct n as [|last]; [generalize (has_pieces Hpi); lia|].
  destruct (line_small_near_0 (s 0%nat) e He) as (right & Hright & Hsmall_right).
  destruct (line_small_near_0 (s last) e He) as (left & Hleft & Hsmall_left).
  generalize (knots_increase Hpi 0) (knots_increase Hpi last) (next_knot Hpi last).
  rewrite (first_knot Hpi), (knot_at_1 Hpi), (same_modulo_1 (has_period Hpi) 1 1 0) by lra.
  rewrite (starts_at_0 Hpi). intros Hfirst Hlast Hend.
  exists (Rmin (Rmin right (b 1%nat)) (Rmin left (1 - b last))).
  split; [repeat apply Rmin_pos; lra|]. intros h [Habove Hbelow]. destruct (Rle_dec 0 h).
  - apply Rmin_Rgt_l, proj1, Rmin_Rgt_l in Hbelow. specialize (Hsmall_right h).
    rewrite (on_piece Hpi 0); rewrite (first_knot Hpi), ?(starts_at_0 Hpi); lra.
  - apply Ropp_lt_contravar in Habove. rewrite Ropp_involutive in Habove.
    apply Rmin_Rgt_l, proj2, Rmin_Rgt_l in Habove. specialize (Hsmall_left h).
    rewrite <- (has_period Hpi h 1%Z), (on_piece Hpi last); rewrite ?(knot_at_1 Hpi); lra.
Qed.

Lemma subadditive_continuous g :
  (forall x y, g (x + y) <= g x + g y) -> small_near_0 g -> continuity g.
Proof.
  intros Hsub Hsmall x e He. destruct (Hsmall e He) as (d & Hd & Hnear).
  exists d. split; [exact Hd|]. intros y [_ Hy]. apply Rabs_def2 in Hy.
  generalize (Hsub x (y - x)) (Hsub y (x - y)) (Hnear (y - x)) (Hnear (x - y)).
  rewrite !Rplus_minus. intros. apply Rabs_def1; lra.
Qed.

Section Halves.
  Context {f : R} {pi g h : R -> R} (Hg : gomory_johnson f g) (Hh : gomory_johnson f h).
  Hypothesis Hmean : forall x, pi x = (g x + h x) / 2.

  Lemma half_continuous : small_near_0 pi -> continuity g.
  Proof.
    intro Hsmall. apply (subadditive_continuous g (is_subadditive Hg)). intros e He.
    destruct (Hsmall (e / 2)) as (d & Hd & Hnear); [lra|]. exists d. split; [exact Hd|].
    intros x Hx. generalize (Hnear x Hx) (Hmean x) (is_nonnegative Hh x). lra.
  Qed.

  Lemma difference_perturbs : continuity g -> continuity h -> perturbation f pi (g - h)%F.
  Proof.
    intros Hg_continuous Hh_continuous.
    split; [| now apply continuity_minus | ..]; unfold minus_fct.
    - intro x. apply Rabs_le.
      generalize (is_nonnegative Hg x) (is_nonnegative Hh x) (at_most_1 Hg x) (at_most_1 Hh x). lra.
    - intros x k. now rewrite (is_periodic Hg), (is_periodic Hh).
    - rewrite (is_zero_at_0 Hg), (is_zero_at_0 Hh). lra.
    - generalize (is_symmetric Hg 0) (is_symmetric Hh 0).
      rewrite Rminus_0_r, (is_zero_at_0 Hg), (is_zero_at_0 Hh). lra.
    - intros x y. rewrite !Hmean. generalize (is_subadditive Hg x y) (is_subadditive Hh x y). lra.
  Qed.
End Halves.

Theorem extreme_if_perturbations_vanish {f pi n b s} :
  piecewise_linear pi n b s -> gomory_johnson f pi ->
  (forall p, perturbation f pi p -> forall x, 0 <= x < 1 -> p x = 0) -> extreme f pi.
Proof.
  intros Hshape Hpi Hvanish. split; [now apply gomory_johnson_valid|].
  intros g h Hg_valid Hh_valid Hmean x.
  assert (Hswapped : forall y, pi y = (h y + g y) / 2) by (intro y; rewrite Hmean; lra).
  pose proof (half_of_minimal Hpi Hg_valid Hh_valid Hmean) as Hg.
  pose proof (half_of_minimal Hpi Hh_valid Hg_valid Hswapped) as Hh.
  pose proof (pieces_small_near_0 Hshape) as Hsmall.
  pose proof (difference_perturbs Hg Hh Hmean
    (half_continuous Hg Hh Hmean Hsmall) (half_continuous Hh Hg Hswapped Hsmall)) as Hp.
  destruct (split_period x) as (k & u & -> & Hu). rewrite (is_periodic Hg), (is_periodic Hh).
  exact (Rminus_diag_uniq _ _ (Hvanish _ Hp u Hu)).
Qed.
