(* The function that the statement defines by its breakpoints and values is piecewise linear. *)
From Igpprove Require Import Prelude PiecewiseLinear.

Definition through (bs vs : list R) : R -> R :=
  interpolate (combine (neighbours bs) (neighbours vs)).

Lemma through_cons a b bs u v vs x : through (a :: b :: bs) (u :: v :: vs) x =
  if Rlt_dec x b then u + (v - u) * (x - a) / (b - a) else through (b :: bs) (v :: vs) x.
Proof. reflexivity. Qed.

Lemma through_piece x k : forall bs vs, (S k < length bs)%nat -> length vs = length bs ->
  (forall j, (j <= k)%nat -> nth j bs 0 <= x) -> x < nth (S k) bs 0 ->
  through bs vs x =
  nth k vs 0 + (nth (S k) vs 0 - nth k vs 0) * (x - nth k bs 0) / (nth (S k) bs 0 - nth k bs 0).
Proof.
  induction k as [|k IH]; intros [|a [|b bs]] [|u [|v vs]] Hk Hlength Hafter Hbefore;
    cbn [length] in *; try lia; rewrite through_cons; destruct Rlt_dec as [Hless|Hless].
  - reflexivity.
  - contradiction.
  - generalize (Hafter 1%nat ltac:(lia)). simpl. lra.
  - apply (IH (b :: bs) (v :: vs)); [simpl; lia.. | | exact Hbefore].
    intros j Hj. apply (Hafter (S j)). lia.
Qed.

Section Interpolation.
  Variables (bs vs : list R) (s : nat -> R) (n : nat).
  Let b k := nth k bs 0.
  Let v k := nth k vs 0.
  Let pi := from_values bs vs.
  Hypotheses (Hn : (0 < n)%nat) (Hbs : length bs = S n) (Hvs : length vs = S n).
  Hypotheses (Hb0 : b 0 = 0) (Hbn : b n = 1) (Hv0 : v 0 = 0) (Hvn : v n = 0).
  Hypothesis Hpieces :
    forall k, (k < n)%nat -> b k < b (S k) /\ v (S k) = v k + s k * (b (S k) - b k).

  Lemma breakpoints_monotone j k : (j <= k <= n)%nat -> b j <= b k.
  Proof.
    intros [Hjk Hkn]. induction Hjk as [|k Hjk IH]; [lra|].
    generalize (IH ltac:(lia)) (Hpieces k Hkn). lra.
  Qed.

  Lemma from_values_periodic : periodic pi.
  Proof. intros x m. unfold pi, from_values. now rewrite frac_part_periodic. Qed.

  Lemma on_half_open k x : (k < n)%nat -> b k <= x < b (S k) -> pi x = v k + s k * (x - b k).
  Proof.
    intros Hk Hx. destruct (Hpieces k Hk) as [Hlength Hrise].
    assert (Hunit : 0 <= x < 1).
    { generalize (breakpoints_monotone 0 k ltac:(lia)) (breakpoints_monotone (S k) n ltac:(lia)).
      lra. }
    replace (pi x) with (through bs vs x).
    2: { rewrite <- (frac_part_shifted x 0 Hunit), Rplus_0_r at 1. reflexivity. }
    rewrite (through_piece x k); try lia; try apply Hx.
    - fold (b k) (b (S k)) (v k) (v (S k)). rewrite Hrise. field. lra.
    - intros j Hj. generalize (breakpoints_monotone j k ltac:(lia)). fold (b j). lra.
  Qed.

  Lemma at_breakpoint k : (k <= n)%nat -> pi (b k) = v k.
  Proof.
    assert (Hinside : forall k, (k < n)%nat -> pi (b k) = v k).
    { intros j Hj. rewrite (on_half_open j) by (generalize (Hpieces j Hj); auto with real; lra).
      ring. }
    intro Hk. destruct (Nat.eq_dec k n) as [->|]; [|apply Hinside; lia].
    rewrite (same_modulo_1 from_values_periodic 1 (b n) (b 0)), Hinside by (auto; lra). lra.
  Qed.

  Lemma on_closed k x : (k < n)%nat -> b k <= x <= b (S k) -> pi x = v k + s k * (x - b k).
  Proof.
    intros Hk [Hlow [Hhigh | ->]]; [now apply on_half_open|].
    rewrite at_breakpoint by exact Hk. now apply Hpieces.
  Qed.

  (* The knots of all periods. *)
  Variable knot : nat -> R.
  Hypotheses (Hfirst : knot 0 = b 0)
    (Hlater : forall k, knot (S k) = b (S (k mod n)) + INR (k / n)).

  Let remainder_below k : (k mod n < n)%nat.
  Proof. apply Nat.mod_upper_bound. lia. Qed.

  Lemma knot_by_period k : knot k = b (k mod n) + INR (k / n).
  Proof.
    destruct k as [|k]; [rewrite Nat.mod_0_l, Nat.div_0_l by lia; simpl; lra|].
    pose proof (Nat.div_mod k n ltac:(lia)). pose proof (remainder_below k). rewrite Hlater.
    destruct (Nat.eq_dec (S (k mod n)) n) as [Hlast|].
    - rewrite <- (Nat.mod_unique (S k) n (S (k / n)) 0), <- (Nat.div_unique (S k) n (S (k / n)) 0)
        by lia.
      rewrite Hlast, S_INR. lra.
    - now rewrite <- (Nat.mod_unique (S k) n (k / n) (S (k mod n))),
                  <- (Nat.div_unique (S k) n (k / n) (S (k mod n))) by lia.
  Qed.

  Lemma from_values_at_knot k : pi (knot k) = v (k mod n).
  Proof.
    rewrite knot_by_period, INR_IZR_INZ, from_values_periodic.
    apply at_breakpoint, Nat.lt_le_incl, remainder_below.
  Qed.

  Theorem from_values_piecewise_linear : piecewise_linear pi n knot (fun k => s (k mod n)).
  Proof.
    split.
    - exact Hn.
    - exact from_values_periodic.
    - rewrite <- Hb0 at 1. now rewrite at_breakpoint by lia.
    - lra.
    - intro k. rewrite !knot_by_period. replace (k + n)%nat with (k + 1 * n)%nat by lia.
      rewrite Nat.mod_add, Nat.div_add, plus_INR by lia. simpl. lra.
    - intro k. rewrite Hlater, knot_by_period. generalize (Hpieces _ (remainder_below k)). lra.
    - intros k x. rewrite from_values_at_knot, Hlater, knot_by_period, INR_IZR_INZ.
      set (m := Z.of_nat _). intro Hx.
      rewrite (same_modulo_1 from_values_periodic m x (x - IZR m)), (on_closed (k mod n));
        auto; lra.
  Qed.
End Interpolation.
