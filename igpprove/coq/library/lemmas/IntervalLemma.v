(* The interval lemma of Gomory and Johnson, for bounded functions. *)
From Igpprove Require Import Prelude.

Section Additive.
  Variables (g : R -> R) (d bound : R).
  Hypothesis Hend : g d = 0.
  Hypothesis Hbound : forall h, 0 <= h <= d -> Rabs (g h) <= bound.
  Hypothesis Hadd : forall h k, 0 <= h -> 0 <= k -> h + k <= d -> g (h + k) = g h + g k.

  Lemma value_doubles h : 0 <= h <= d -> exists k, 0 <= k <= d /\ Rabs (g k) = 2 * Rabs (g h).
  Proof.
    clear Hbound. intro Hh. destruct (Rle_dec (h + h) d).
    - exists (h + h). rewrite Hadd by lra. split; [lra | lra_cases].
    - exists ((d - h) + (d - h)). rewrite Hadd by lra. split; [lra|].
      replace (g (d - h)) with (- g h); [lra_cases|].
      generalize (Hadd h (d - h)). rewrite Rplus_minus. lra.
  Qed.

  Lemma bounded_additive_vanishes h : 0 <= h <= d -> g h = 0.
  Proof.
    assert (Hmultiple : forall n k, 0 <= k <= d -> INR n * Rabs (g k) + Rabs (g k) <= bound).
    { induction n as [|n IH]; intros k Hk; [generalize (Hbound k Hk); simpl; lra|].
      destruct (value_doubles k Hk) as (next & Hnext & Htwice).
      generalize (IH next Hnext) (Rmult_le_pos _ _ (pos_INR n) (Rabs_pos (g k))).
      rewrite S_INR, Htwice. lra. }
    intro Hh. destruct (Req_dec (g h) 0) as [|Hsize]; [assumption|]. apply Rabs_pos_lt in Hsize.
    destruct (multiple_above _ bound Hsize) as [n Hn]. specialize (Hmultiple n h Hh). lra.
  Qed.
End Additive.

Theorem interval_lemma (g : R -> R) bound a b d : 0 < d -> (forall x, Rabs (g x) <= bound) ->
  (forall h k, 0 <= h <= d -> 0 <= k <= d -> g (a + h) + g (b + k) = g (a + b + (h + k))) ->
  exists s, forall h, 0 <= h <= d -> g (a + h) = g a + s * h /\ g (b + h) = g b + s * h.
Proof.
  intros Hd Hbound Hadd. set (s := (g (a + d) - g a) / d). exists s.
  assert (Hparallel : forall h, 0 <= h <= d -> g (b + h) - g b = g (a + h) - g a).
  { intros h Hh. generalize (Hadd h 0) (Hadd 0 h). rewrite !Rplus_0_r, Rplus_0_l. lra. }
  intros h Hh. enough (g (a + h) - g a - s * h = 0) by (specialize (Hparallel h Hh); lra).
  apply (bounded_additive_vanishes (fun h => g (a + h) - g a - s * h) d (2 * bound + Rabs s * d)).
  - unfold s. field. lra.
  - intros k Hk. assert (Hline : Rabs (s * k) <= Rabs s * d).
    { rewrite Rabs_mult, (Rabs_pos_eq k) by lra. apply Rmult_le_compat_l, Hk. apply Rabs_pos. }
    generalize (Rabs_triang (g (a + k) - g a) (- (s * k))) (Rabs_triang (g (a + k)) (- g a)).
    generalize (Hbound (a + k)) (Hbound a). rewrite !Rabs_Ropp. unfold Rminus. lra.
  - intros u w Hu Hw Hsum. generalize (Hadd u w) (Hadd (u + w) 0) (Hparallel w).
    rewrite !Rplus_0_r. lra.
  - exact Hh.
Qed.
