(* The edge (i, j, k): pairs (x, b j) with x in piece i and x + b j in piece k. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Slack Small Spreading.

(* A point with a side stands for x - epsilon or x + epsilon. *)
Inductive side := LeftOf | RightOf.
Definition opposite (way : side) : side := match way with LeftOf => RightOf | RightOf => LeftOf end.
Definition within (way : side) (low high x : R) : Prop :=
  match way with LeftOf => low < x <= high | RightOf => low <= x < high end.

Definition additive_edge (pi : R -> R) (b s : nat -> R) (i j k : nat) : Prop :=
  s i = s k /\ pi (b i) + pi (b j) = pi (b k) + s k * (b i + b j - b k).

(* The edge is not the side of an additive face. Piece j + n - 1 has the slope left of knot j. *)
Definition isolated_edge (n : nat) (s : nat -> R) (i j : nat) : Prop :=
  s (j + n - 1)%nat < s i < s j.

Section Edges.
  Context {pi : R -> R} {n : nat} {b s : nat -> R} (Hpi : piecewise_linear pi n b s).

  Lemma piece_beside way m x : within way 0 (b m) x ->
    exists k, (k < m)%nat /\ within way (b k) (b (S k)) x.
  Proof.
    induction m as [|m IH]; intro Hx.
    { rewrite (first_knot Hpi) in Hx. destruct way; cbn in Hx; lra. }
    assert (within way 0 (b m) x \/ within way (b m) (b (S m)) x) as [Hearlier|Hlast]
      by (destruct way; cbn in *; lra).
    - destruct (IH Hearlier) as (k & Hk & Hin). exists k. auto.
    - exists m. auto.
  Qed.

  Lemma piece_of_sum {way i x y} : (i < n)%nat -> within way (b i) (b (S i)) x -> 0 <= y <= 1 ->
    exists k, (k < n + n)%nat /\ within way (b k) (b (S k)) (x + y).
  Proof.
    intros Hi Hx Hy. apply piece_beside. rewrite (knot_at_2 Hpi).
    generalize (knot_in_period Hpi i ltac:(lia)) (knot_in_period Hpi (S i) Hi).
    destruct way; cbn in *; lra.
  Qed.

  Lemma left_of_knot j : for_small (fun c => forall h, - c <= h <= 0 ->
    pi (b j + h) = pi (b j) + s (j + n - 1)%nat * h).
  Proof.
    set (k := (j + n - 1)%nat).
    assert (Hend : b (S k) = b j + 1).
    { rewrite <- (next_period Hpi). f_equal. generalize (has_pieces Hpi). lia. }
    exists (b (S k) - b k). split; [generalize (knots_increase Hpi k); lra|]. intros c Hc h Hh.
    rewrite <- (has_period Hpi (b j + h) 1%Z), <- (has_period Hpi (b j) 1%Z).
    rewrite (on_piece Hpi k (b j + h + 1)), (on_piece Hpi k (b j + 1)); lra.
  Qed.

  Context {f : R} (Hminimal : gomory_johnson f pi).

  (* The edge reaches 2 e to either side of w. *)
  Variables (i j k : nat) (w e : R).
  Hypothesis He : 0 < e.
  Hypothesis Hsource : b i <= w - 2 * e /\ w + 2 * e <= b (S i).
  Hypothesis Htarget : b k <= w + b j - 2 * e /\ w + b j + 2 * e <= b (S k).

  Lemma slack_on_edge x : - (2 * e) <= x - w <= 2 * e -> delta pi x (b j) =
    pi (b i) + pi (b j) - (pi (b k) + s k * (b i + b j - b k)) + (s i - s k) * (x - b i).
  Proof.
    intro Hx. unfold delta. rewrite (on_piece Hpi i x), (on_piece Hpi k (x + b j)); lra.
  Qed.

  (* The slack is affine and not negative, so it can only vanish at an end. *)
  Lemma positive_on_edge : ~ additive_edge pi b s i j k ->
    for_small (fun c => forall x, - e <= x - w <= e -> c <= delta pi x (b j)).
  Proof.
    intro Hnot. exists ((delta pi (w - 2 * e) (b j) + delta pi (w + 2 * e) (b j)) / 4).
    generalize (delta_nonnegative Hminimal (w - 2 * e) (b j)).
    generalize (delta_nonnegative Hminimal (w + 2 * e) (b j)).
    rewrite !slack_on_edge by lra. intros Hright Hleft. split.
    - apply Rnot_le_lt. intro Hzero. apply Hnot.
      assert (Hslopes : s i = s k) by (apply (Rmult_eq_reg_r e); lra).
      split; [exact Hslopes|]. rewrite Hslopes in *. lra.
    - intros c Hc x Hx. rewrite slack_on_edge by lra.
      assert (Hproduct : (s i - s k) * - e <= (s i - s k) * (x - w)
                      \/ (s i - s k) * e <= (s i - s k) * (x - w))
        by (clear - Hx; destruct (Rle_dec (s k) (s i)); [left | right]; nra).
      lra.
  Qed.

  Lemma isolated_on_edge : additive_edge pi b s i j k -> isolated_edge n s i j ->
    for_small (fun c => forall x, - e <= x - w <= e -> isolated_zero pi c x (b j)).
  Proof.
    intros [Hslopes Hvalues] [Hleft%Rlt_Rminus Hright%Rlt_Rminus].
    pose proof (Rlt_Rminus _ _ (knots_increase Hpi j)) as Hlength.
    apply (small_weaken (small_and (small_and (small_at_most Hleft) (small_at_most Hright))
      (small_and (left_of_knot j) (small_and (small_at_most He) (small_at_most Hlength))))).
    intros c Hc ((Hc_left & Hc_right) & Hbefore & Hc_e & Hc_length) x Hx. split.
    { rewrite slack_on_edge, Hslopes; lra. }
    intros h Hh. unfold delta.
    rewrite (on_piece Hpi i x), (on_piece Hpi k (x + _)) by lra. rewrite <- Hslopes in *.
    unfold Rabs. destruct Rcase_abs.
    - rewrite Hbefore by lra. apply (Rmult_le_compat_r (- h)) in Hc_left; lra.
    - rewrite (on_piece Hpi j (b j + h)) by lra. apply (Rmult_le_compat_r h) in Hc_right; lra.
  Qed.
End Edges.
