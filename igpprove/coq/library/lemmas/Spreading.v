(* To compare the slacks of p and pi at all pairs (x, y), it is enough to take knots for y. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Sliding Slack.

(* The slack is 0 at (x, y), and rises at least at the rate c as y moves. *)
Definition isolated_zero (pi : R -> R) (c x y : R) : Prop :=
  delta pi x y = 0 /\ forall h, - c <= h <= c -> c * Rabs h <= delta pi x (y + h).

Lemma isolated_zero_periodic {pi c x y} k m : periodic pi ->
  isolated_zero pi c x y -> isolated_zero pi c (x + IZR k) (y + IZR m).
Proof.
  intros Hpi [Hzero Hrises]. split; [|intro h; replace (y + IZR m + h) with (y + h + IZR m) by lra];
    rewrite (delta_periodic_left Hpi), (delta_periodic_right Hpi); auto.
Qed.

Definition affine_towards (g : R -> R) (y t rate : R) : Prop :=
  forall h, 0 <= h <= t \/ t <= h <= 0 -> g (y + h) = g y + rate * h.

(* Where the slack is affine, it keeps the rate that it has near the zero. *)
Lemma rate_kept pi c x y t rate : 0 < c -> isolated_zero pi c x (y + t) ->
  affine_towards (delta pi x) y t rate -> c * Rabs t <= delta pi x y.
Proof.
  intros Hc [Hzero Hrises] Haffine. rewrite Haffine in Hzero by lra.
  assert (exists part, 0 < part <= 1 /\ - c <= part * - t <= c) as (part & Hpart & Hnear).
  { exists (c / (c + Rabs t)). pose proof (Rabs_pos t).
    assert (Hproduct : c / (c + Rabs t) * (c + Rabs t) = c) by (field; lra).
    revert Hproduct. generalize (c / (c + Rabs t)). clear - Hc. intros part Hproduct.
    unfold Rabs in Hproduct. destruct Rcase_abs; assert (0 < part) by nra; repeat split; nra. }
  specialize (Hrises _ Hnear).
  rewrite Rplus_assoc, Haffine, Rabs_mult, Rabs_Ropp, (Rabs_pos_eq part) in Hrises;
    [|lra | clear - Hpart; destruct (Rle_dec 0 t); [left | right]; nra].
  replace (delta pi x y) with (- rate * t) in * by lra. apply (Rmult_le_reg_l part); lra.
Qed.

Section Spreading.
  Context {pi : R -> R} {n : nat} {b s : nat -> R} (Hpi : piecewise_linear pi n b s).
  Context {f : R} (Hminimal : gomory_johnson f pi) (p : R -> R) (c : R).
  Hypothesis Hc : 0 < c.
  Hypothesis Hperiod : periodic p.
  Hypothesis Hodd : forall x, p x + p (f - x) = 0.
  Hypothesis Hbound : forall x, -1 <= p x <= 1.
  Hypothesis Hlipschitz : forall x y, p x - p y <= 2 * Rabs (x - y).
  Hypothesis Hknots : forall x j, p x <> 0 -> (j < n)%nat ->
    c <= delta pi x (b j) \/ isolated_zero pi c x (b j) /\ delta p x (b j) = 0.

  Let dominated x y := c / 4 * Rabs (delta p x y) <= delta pi x y.

  Lemma dominated_if x y size : Rabs (delta p x y) <= 4 * size -> c * size <= delta pi x y ->
    dominated x y.
  Proof. intro Hsize. apply (Rmult_le_compat_l c) in Hsize; unfold dominated; lra. Qed.

  Lemma delta_lipschitz x y t : delta p x (y + t) = 0 -> Rabs (delta p x y) <= 4 * Rabs t.
  Proof.
    assert (Hstep : forall z, - (2 * Rabs t) <= p (z + t) - p z <= 2 * Rabs t).
    { intro z. generalize (Hlipschitz (z + t) z) (Hlipschitz z (z + t)).
      rewrite (Rabs_minus_sym z). replace (z + t - z) with t; lra. }
    unfold delta. rewrite <- Rplus_assoc. intro Hzero.
    apply Rabs_le. generalize (Hstep y) (Hstep (x + y)). lra.
  Qed.

  Lemma dominated_towards_knot x y t rate : p x <> 0 -> knot_among b (fun j => j < n)%nat (y + t) ->
    rate * t <= 0 -> affine_towards (delta pi x) y t rate -> dominated x y.
  Proof.
    intros Hx (j & m & Hj & Hend) Hfalls Haffine.
    destruct (Hknots x j Hx Hj) as [Hpositive | [Hisolated Hadditive]].
    - apply (dominated_if x y 1).
      + apply Rabs_le. generalize (Hbound x) (Hbound y) (Hbound (x + y)). unfold delta. lra.
      + rewrite <- (delta_periodic_right (has_period Hpi) _ _ m), <- Hend in Hpositive.
        rewrite Haffine in Hpositive; lra.
    - apply (dominated_if x y (Rabs t)).
      + apply delta_lipschitz. now rewrite Hend, delta_periodic_right.
      + apply (rate_kept _ _ _ _ _ rate Hc); [|exact Haffine].
        rewrite Hend, <- (Rplus_0_r x). now apply isolated_zero_periodic; [apply Hpi|].
  Qed.

  Lemma dominated_exchanged x y : dominated x (f - (x + y)) -> dominated x y.
  Proof.
    unfold dominated. now rewrite (delta_exchanged Hodd), (delta_exchanged (is_symmetric Hminimal)).
  Qed.

  Lemma dominated_swapped x y : dominated y x -> dominated x y.
  Proof. unfold dominated. now rewrite (delta_swapped p), (delta_swapped pi). Qed.

  (* Slide y against the third member z, until one of them is a knot. *)
  Lemma dominated_on_support x y : p x <> 0 -> dominated x y.
  Proof.
    intro Hx. set (z := f - (x + y)).
    destruct (slide (affine_between_knots Hpi) y z) as (t & at_y & at_z & Hstop & Hfalls & Hlines).
    assert (Haffine : affine_towards (delta pi x) y t (at_y - at_z)).
    { intros h Hh. rewrite !(delta_third (is_symmetric Hminimal)). fold z.
      replace (f - (x + (y + h))) with (z - h) by (unfold z; lra).
      destruct (Hlines h Hh) as [-> ->]. lra. }
    destruct Hstop as [Hstop|Hstop]; [now apply (dominated_towards_knot x y t (at_y - at_z))|].
    apply dominated_exchanged, (dominated_towards_knot x z (- t) (at_z - at_y) Hx Hstop); [lra|].
    intros h Hh. replace (z + h) with (f - (x + (y + - h))) by (unfold z; lra).
    unfold z. rewrite !(delta_exchanged (is_symmetric Hminimal)), Haffine; lra.
  Qed.

  Theorem dominated_everywhere x y : c / 4 * Rabs (delta p x y) <= delta pi x y.
  Proof.
    destruct (Req_dec (p x) 0) as [Hx|]; [|now apply dominated_on_support].
    destruct (Req_dec (p y) 0) as [Hy|]; [|now apply dominated_swapped, dominated_on_support].
    destruct (Req_dec (p (f - (x + y))) 0) as [Hz|];
      [|now apply dominated_exchanged, dominated_swapped, dominated_on_support].
    replace (delta p x y) with 0 by (rewrite (delta_third Hodd); lra).
    rewrite Rabs_R0, Rmult_0_r. apply (delta_nonnegative Hminimal).
  Qed.
End Spreading.
