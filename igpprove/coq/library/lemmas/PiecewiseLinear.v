(* Continuous piecewise linear functions of period 1. *)
From Igpprove Require Import Prelude.

(* Piece k runs from b k to b (S k), with the slope s k. The knots go on through all periods, so
   that no lemma needs a bound on an index. *)
Record piecewise_linear (pi : R -> R) (n : nat) (b s : nat -> R) : Prop := {
  has_pieces : (0 < n)%nat;
  has_period : periodic pi;
  starts_at_0 : pi 0 = 0;
  first_knot : b 0%nat = 0;
  next_period : forall k, b (k + n)%nat = b k + 1;
  knots_increase : forall k, b k < b (S k);
  on_piece : forall k x, b k <= x <= b (S k) -> pi x = pi (b k) + s k * (x - b k) }.
Arguments has_pieces {pi n b s}.
Arguments has_period {pi n b s}.
Arguments starts_at_0 {pi n b s}.
Arguments first_knot {pi n b s}.
Arguments next_period {pi n b s}.
Arguments knots_increase {pi n b s}.
Arguments on_piece {pi n b s}.

Section Pieces.
  Context {pi : R -> R} {n : nat} {b s : nat -> R} (Hpi : piecewise_linear pi n b s).

  Lemma knot_at_1 : b n = 1.
  Proof. generalize (next_period Hpi 0) (first_knot Hpi). simpl. lra. Qed.

  Lemma knot_at_2 : b (n + n)%nat = 2.
  Proof. rewrite (next_period Hpi), knot_at_1. lra. Qed.

  Lemma knots_monotone j k : (j <= k)%nat -> b j <= b k.
  Proof. induction 1 as [|k]; [|generalize (knots_increase Hpi k)]; lra. Qed.

  Lemma knot_in_period k : (k <= n)%nat -> 0 <= b k <= 1.
  Proof.
    intro Hk. rewrite <- (first_knot Hpi), <- knot_at_1. split; apply knots_monotone; lia.
  Qed.

  Lemma next_knot k : pi (b (S k)) = pi (b k) + s k * (b (S k) - b k).
  Proof. apply (on_piece Hpi). generalize (knots_increase Hpi k). lra. Qed.

  Lemma piece_of m x : 0 <= x < b m -> exists k, (k < m)%nat /\ b k <= x < b (S k).
  Proof.
    induction m as [|m IH]; intro Hx; [rewrite (first_knot Hpi) in Hx; lra|].
    destruct (Rlt_dec x (b m)); [|exists m; split; [lia | lra]].
    destruct IH as (k & Hk & Hin); [lra|]. exists k. split; [lia | exact Hin].
  Qed.

  Lemma locate x : exists k (m : Z) u, (k < n)%nat /\ x = u + IZR m /\ b k <= u < b (S k).
  Proof.
    destruct (split_period x) as (m & u & Hx & Hu).
    destruct (piece_of n u) as (k & Hk & Hin); [now rewrite knot_at_1|]. now exists k, m, u.
  Qed.

  Lemma bounded : exists bound, forall x, Rabs (pi x) <= bound.
  Proof.
    assert (Hknots : forall m, exists bound, forall k, (k < m)%nat -> Rabs (pi (b k)) <= bound).
    { induction m as [|m [bound IH]]; [exists 0; lia|].
      exists (Rmax bound (Rabs (pi (b m)))). intros k Hk. apply Rmax_Rle.
      destruct (Nat.eq_dec k m) as [->|]; [right; lra | left; apply IH; lia]. }
    destruct (Hknots (S n)) as [bound Hbound]. exists bound. intro x.
    destruct (locate x) as (k & m & u & Hk & -> & Hu).
    rewrite (has_period Hpi), (on_piece Hpi k) by lra.
    generalize (Hbound k ltac:(lia)) (Hbound (S k) ltac:(lia)). rewrite next_knot.
    assert (0 <= s k * (u - b k) <= s k * (b (S k) - b k)
         \/ s k * (b (S k) - b k) <= s k * (u - b k) <= 0)
      by (destruct (Rle_dec 0 (s k)); [left | right]; nra).
    lra_cases.
  Qed.
End Pieces.
