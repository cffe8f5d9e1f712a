(* A bounded function that is additive on a face has one slope on its three projections. *)
From Igpprove Require Import Prelude IntervalLemma LocalSlopes.

Lemma additive_near_point (g : R -> R) bound x y d : 0 < d -> (forall z, Rabs (g z) <= bound) ->
  (forall u v, x - d <= u <= x + d -> y - d <= v <= y + d -> g u + g v = g (u + v)) ->
  exists s, has_slope g s x /\ has_slope g s y /\ has_slope g s (x + y).
Proof.
  intros Hd Hbound Hadd.
  destruct (interval_lemma g bound (x - d) (y - d) (2 * d)) as [s Hlines]; [lra | exact Hbound | |].
  { intros h k Hh Hk. rewrite Hadd by lra. f_equal. lra. }
  assert (Hx : throughout (fun u => g u = g (x - d) - s * (x - d) + s * u) (x - d) (x + d)).
  { intros u Hu. generalize (Hlines (u - (x - d))). rewrite Rplus_minus. lra. }
  assert (Hy : throughout (fun v => g v = g (y - d) - s * (y - d) + s * v) (y - d) (y + d)).
  { intros v Hv. generalize (Hlines (v - (y - d))). rewrite Rplus_minus. lra. }
  exists s. split; [|split].
  - apply (slope_of_line _ _ _ _ _ Hx). lra.
  - apply (slope_of_line _ _ _ _ _ Hy). lra.
  - exists d. split; [exact Hd|]. intros z Hz. rewrite <- (Rplus_minus x z) at 1.
    rewrite <- (Hadd x y), <- (Hadd x (z - x)), (Hy y), (Hy (z - x)); lra.
Qed.

Section Face.
  Variables (g : R -> R) (bound x0 x1 y0 y1 z0 z1 : R).

  Let in_face (x y : R) : Prop := x0 < x < x1 /\ y0 < y < y1 /\ z0 < x + y < z1.

  Hypothesis Hbound : forall x, Rabs (g x) <= bound.
  Hypothesis Hadd : forall x y, in_face x y -> g x + g y = g (x + y).

  Lemma slope_in_face x y :
    in_face x y -> exists s, has_slope g s x /\ has_slope g s y /\ has_slope g s (x + y).
  Proof.
    intros (Hx & Hy & Hz).
    destruct (below_both (x - x0) (x1 - x)) as (dx & Hdx); [lra..|].
    destruct (below_both (y - y0) (y1 - y)) as (dy & Hdy); [lra..|].
    destruct (below_both (x + y - z0) (z1 - (x + y))) as (dz & Hdz); [lra..|].
    destruct (below_both dx dy) as (dxy & Hdxy); [lra..|].
    destruct (below_both dxy (dz / 2)) as (d & Hd); [lra..|].
    apply (additive_near_point g bound x y d (proj1 Hd) Hbound).
    intros u v Hu Hv. apply Hadd. unfold in_face. lra.
  Qed.

  Hypotheses (Hxs : x0 < x1) (Hys : y0 < y1) (Hzs : z0 < z1).

  Lemma partner_in_face x : x0 < x < x1 -> z0 - y1 < x < z1 - y0 -> exists y, in_face x y.
  Proof.
    intros Hx Hrange. destruct (common_point y0 y1 (z0 - x) (z1 - x)) as (y & Hy); [lra..|].
    exists y. unfold in_face. lra.
  Qed.

  Lemma one_slope_in_face : exists s, forall x y,
    in_face x y -> has_slope g s x /\ has_slope g s y /\ has_slope g s (x + y).
  Proof.
    destruct (one_slope g (Rmax x0 (z0 - y1)) (Rmin x1 (z1 - y0))) as [s Hs].
    - intros x [Hlow%Rmax_Rlt Hhigh%Rmin_Rgt_l]. destruct (partner_in_face x) as [y Hy]; [lra..|].
      destruct (slope_in_face x y Hy) as (s & Hs & _). now exists s.
    - exists s. intros x y Hin. destruct (slope_in_face x y Hin) as (t & Ht).
      enough (t = s) as <- by exact Ht. apply (slope_unique (proj1 Ht)), Hs. unfold in_face in Hin.
      split; [apply Rmax_lub_lt | apply Rmin_glb_lt]; lra.
  Qed.

  Theorem projections_have_one_slope : exists s,
    (forall x, x0 < x < x1 -> z0 - y1 < x < z1 - y0 -> has_slope g s x) /\
    (forall y, y0 < y < y1 -> z0 - x1 < y < z1 - x0 -> has_slope g s y) /\
    (forall z, z0 < z < z1 -> x0 + y0 < z < x1 + y1 -> has_slope g s z).
  Proof.
    destruct one_slope_in_face as [s Hs]. exists s. split; [|split].
    - intros x Hx Hrange. destruct (partner_in_face x Hx Hrange) as [y Hy]. apply (Hs x y Hy).
    - intros y Hy Hrange. destruct (common_point x0 x1 (z0 - y) (z1 - y)) as (x & Hx); [lra..|].
      apply (Hs x y). unfold in_face. lra.
    - intros z Hz Hrange. destruct (common_point x0 x1 (z - y1) (z - y0)) as (x & Hx); [lra..|].
      rewrite <- (Rplus_minus x z). apply (Hs x (z - x)). unfold in_face. lra.
  Qed.
End Face.
