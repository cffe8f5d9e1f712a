(* What the least and the greatest slope say about a continuous function. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear.

Section Slopes.
  Context {pi : R -> R} {n : nat} {b s : nat -> R} (Hpi : piecewise_linear pi n b s).

  (* Up to the end of a piece of the least slope, pi lies below that piece's line. *)
  Lemma below_least_slope least z d : (forall k, (k <= d)%nat -> least <= s k) ->
    0 <= z <= b (S d) ->
    pi z <= pi (b (S d)) + least * (z - b (S d)).
  Proof.
    assert (Hlast : forall d, least <= s d -> b d <= z <= b (S d) ->
      pi z <= pi (b (S d)) + least * (z - b (S d))).
    { intros k Hk Hz. rewrite (on_piece Hpi k z Hz), (next_knot Hpi k). nra. }
    induction d as [|d IH]; intros Hleast Hz.
    - apply Hlast; [auto | now rewrite (first_knot Hpi)].
    - destruct (Rle_dec (b (S d)) z); [apply Hlast; [auto | lra]|].
      generalize (IH ltac:(auto) ltac:(lra)) (Hleast (S d) (le_n _)) (knots_increase Hpi (S d)).
      rewrite (next_knot Hpi (S d)). nra.
  Qed.

  Context {f : R} (Hminimal : gomory_johnson f pi).

  Lemma short_step j k : exists h, 0 < h /\ b j + h <= b (S j) /\ b k + h <= b (S k).
  Proof.
    exists (Rmin (b (S j) - b j) (b (S k) - b k)).
    generalize (knots_increase Hpi j) (knots_increase Hpi k). lra_cases.
  Qed.

  Lemma first_slope_greatest k : s k <= s 0 /\ 0 <= s 0.
  Proof.
    destruct (short_step 0 k) as (h & Hh & Hfirst & Hown). pose proof (first_knot Hpi) as Hb0.
    generalize (is_subadditive Hminimal (b k) h) (is_nonnegative Hminimal h).
    rewrite (on_piece Hpi k (b k + h)), (on_piece Hpi 0 h), Hb0, (starts_at_0 Hpi) by lra. nra.
  Qed.

  Lemma last_slope_least k : s (n - 1) <= s k /\ s (n - 1) <= 0.
  Proof.
    destruct (short_step (n - 1) k) as (h & Hh & Hlast & Hown).
    assert (Hend : b (S (n - 1)) = 1).
    { rewrite <- (knot_at_1 Hpi). f_equal. generalize (has_pieces Hpi). lia. }
    assert (Hleft : pi (- h) = - s (n - 1) * h).
    { generalize (next_knot Hpi (n - 1)) (on_piece Hpi (n - 1) (1 - h) ltac:(lra)).
      rewrite Hend, (same_modulo_1 (has_period Hpi) 1 1 0), (starts_at_0 Hpi) by lra.
      rewrite (same_modulo_1 (has_period Hpi) 1 (1 - h) (- h)); lra. }
    generalize (is_subadditive Hminimal (b (S k)) (- h)) (is_nonnegative Hminimal (- h)).
    rewrite (on_piece Hpi k (b (S k) + - h)), (next_knot Hpi k), Hleft by lra. nra.
  Qed.

  (* Otherwise all slopes would be 0, and pi with them. *)
  Lemma last_slope_below_first : s (n - 1) < s 0.
  Proof.
    apply Rnot_le_lt. intro Hle.
    assert (Hflat : forall k, s k = 0).
    { intro k. generalize (first_slope_greatest k) (last_slope_least k). lra. }
    assert (Hknots : forall k, pi (b k) = 0).
    { induction k; [rewrite (first_knot Hpi); apply Hpi | rewrite (next_knot Hpi), Hflat; lra]. }
    generalize (is_symmetric Hminimal 0).
    destruct (locate Hpi (f - 0)) as (k & m & u & _ & -> & Hu).
    rewrite (has_period Hpi), (on_piece Hpi k u), Hknots, Hflat, (starts_at_0 Hpi); lra.
  Qed.
End Slopes.
