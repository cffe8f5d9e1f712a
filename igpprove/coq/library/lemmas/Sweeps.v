(* What holds on a whole period of a translation spreads over all its hull. *)
From Igpprove Require Import Prelude LocalSlopes.

Section Sweep.
  Variables (P : R -> Prop) (low high start t : R).
  Hypothesis Hjoin : forall a b c, throughout P a b -> throughout P b c -> throughout P a c.
  Hypothesis Hstep : forall x, low < x -> x + t < high -> P x <-> P (x + t).
  Hypotheses (Ht : 0 < t) (Hlow : low <= start) (Hhigh : start + t <= high).
  Hypothesis Hperiod : throughout P start (start + t).

  Lemma sweep_right n : forall b, b <= high -> b <= start + t + INR n * t -> throughout P start b.
  Proof.
    induction n as [|n IH]; intros b Hb Hreach.
    - intros x Hx. apply Hperiod. simpl in Hreach. lra.
    - rewrite S_INR in Hreach. apply (Hjoin _ _ _ Hperiod). intros x Hx.
      replace x with (x - t + t) by lra. apply -> Hstep; [apply (IH (b - t))|..]; lra.
  Qed.

  Lemma sweep_left n : forall a, low <= a -> start - INR n * t <= a -> throughout P a (start + t).
  Proof.
    induction n as [|n IH]; intros a Ha Hreach.
    - intros x Hx. apply Hperiod. simpl in Hreach. lra.
    - rewrite S_INR in Hreach. apply Hjoin with (2 := Hperiod). intros x Hx.
      apply <- Hstep; [apply (IH (a + t))|..]; lra.
  Qed.

  Theorem sweep_fills_hull : throughout P low high.
  Proof.
    destruct (multiple_above t (high - low) Ht) as [n Hn]. intros x Hx.
    destruct (Rlt_dec start x); [apply (sweep_right n high) | apply (sweep_left n low)]; lra.
  Qed.
End Sweep.
