(* Functions that are affine near a point, and near each point of an interval. *)
From Coq Require Import Classical_Prop.
From Igpprove Require Import Prelude.

Definition has_slope (g : R -> R) (s x : R) : Prop :=
  exists d, 0 < d /\ forall y, x - d < y < x + d -> g y = g x + s * (y - x).

Definition throughout (P : R -> Prop) (low high : R) : Prop := forall x, low < x < high -> P x.

Lemma below_both a b : 0 < a -> 0 < b -> exists d, 0 < d /\ d < a /\ d < b.
Proof. exists (Rmin a b / 2). lra_cases. Qed.

Lemma common_point low1 high1 low2 high2 :
  low1 < high1 -> low1 < high2 -> low2 < high1 -> low2 < high2 ->
  exists x, low1 < x < high1 /\ low2 < x < high2.
Proof. exists ((Rmax low1 low2 + Rmin high1 high2) / 2). lra_cases. Qed.

Lemma slope_unique {g s t x} : has_slope g s x -> has_slope g t x -> s = t.
Proof.
  intros (d & Hd & Hs) (e & He & Ht). destruct (below_both d e Hd He) as (h & Hh).
  apply (Rmult_eq_reg_r h); [|lra]. generalize (Hs (x + h)) (Ht (x + h)). lra.
Qed.

Lemma slope_of_line g s c low high :
  throughout (fun x => g x = c + s * x) low high -> throughout (has_slope g s) low high.
Proof.
  intros Hline x Hx. destruct (below_both (x - low) (high - x)) as (d & Hd); [lra..|].
  exists d. split; [lra|]. intros y Hy. rewrite (Hline x), (Hline y); lra.
Qed.

Lemma slope_nearby {g s x} :
  has_slope g s x -> exists d, 0 < d /\ throughout (has_slope g s) (x - d) (x + d).
Proof.
  intros (d & Hd & Hline). exists d. split; [exact Hd|].
  apply (slope_of_line g s (g x - s * x)). intros y Hy. rewrite (Hline y Hy). lra.
Qed.

(* Look at the least upper bound of the points that have the property. *)
Lemma interval_connected (P : R -> Prop) a b : a <= b ->
  (forall x, a <= x <= b ->
     exists d, 0 < d /\ forall y, x - d < y < x + d -> P y -> throughout P (x - d) (x + d)) ->
  P a -> P b.
Proof.
  intros Hab Hlocal Ha.
  destruct (completeness (fun x => a <= x <= b /\ P x)) as (m & Hupper & Hleast).
  { exists b. intros x Hx. apply Hx. }
  { exists a. split; [lra | exact Ha]. }
  assert (Hm : a <= m <= b).
  { split; [apply Hupper; split; [lra | exact Ha] | apply Hleast; intros x Hx; apply Hx]. }
  destruct (Hlocal m Hm) as (d & Hd & Hnear). apply NNPP. intro Hfails.
  enough (m <= m - d) by lra. apply Hleast. intros x Hx. pose proof (Hupper x Hx) as Hbelow.
  apply Rnot_lt_le. intro Hclose. specialize (Hnear x ltac:(lra) (proj2 Hx)).
  destruct (Rlt_dec b (m + d)); [apply Hfails, Hnear; lra|].
  enough (m + d / 2 <= m) by lra. apply Hupper. split; [|apply Hnear]; lra.
Qed.

Lemma slope_carries g s a b : a <= b -> (forall x, a <= x <= b -> exists t, has_slope g t x) ->
  has_slope g s a -> has_slope g s b.
Proof.
  intros Hab Haffine. apply interval_connected; [exact Hab|]. intros x Hx.
  destruct (Haffine x Hx) as [t Ht]. destruct (slope_nearby Ht) as (d & Hd & Hnear).
  exists d. split; [exact Hd|]. intros y Hy Hs. now rewrite (slope_unique Hs (Hnear y Hy)).
Qed.

Theorem one_slope g low high : throughout (fun x => exists s, has_slope g s x) low high ->
  exists s, throughout (has_slope g s) low high.
Proof.
  intro Haffine. destruct (Rlt_dec low high); [|exists 0; intros x Hx; lra].
  destruct (Haffine ((low + high) / 2)) as [s Hs]; [lra|]. exists s. intros x Hx.
  destruct (Rle_dec ((low + high) / 2) x) as [Hright|Hleft].
  - apply (slope_carries g s _ x Hright); [|exact Hs]. intros y Hy. apply Haffine. lra.
  - destruct (Haffine x Hx) as [t Ht]. enough (s = t) as -> by exact Ht. apply (slope_unique Hs).
    apply (slope_carries g t x); [lra | | exact Ht]. intros y Hy. apply Haffine. lra.
Qed.

Section Continuous.
  Context {g : R -> R} (Hg : continuity g).

  Theorem line_of_slope {s low high} : throughout (has_slope g s) low high ->
    forall x, low <= x <= high -> g x = g low + s * (x - low).
  Proof.
    intros Hslope x Hx. set (rest y := g y - s * y).
    assert (Hflat : forall y, low < y < high -> derivable_pt_lim rest y 0).
    { intros y Hy e He. destruct (Hslope y Hy) as (d & Hd & Hline). exists (mkposreal d Hd).
      intros h Hnonzero Hh. apply Rabs_def2 in Hh. simpl in Hh. unfold rest.
      rewrite (Hline (y + h)) by lra. replace (_ / h - 0) with 0 by now field.
      now rewrite Rabs_R0. }
    enough (rest x = rest low) by (unfold rest in *; lra).
    apply (null_derivative_loc rest low high (fun y Hy => exist _ 0 (Hflat y Hy))); auto.
    intros y _. apply (continuity_minus g (mult_real_fct s id) Hg), continuity_scal.
    apply derivable_continuous, derivable_id.
  Qed.

  (* So patches may only touch. *)
  Lemma slopes_join s low middle high : throughout (has_slope g s) low middle ->
    throughout (has_slope g s) middle high -> throughout (has_slope g s) low high.
  Proof.
    intros Hleft Hright. destruct (Rle_dec low middle); [|intros x Hx; apply Hright; lra].
    apply (slope_of_line g s (g low - s * low)). intros x Hx. destruct (Rle_dec x middle).
    - rewrite (line_of_slope Hleft x); lra.
    - rewrite (line_of_slope Hright x), (line_of_slope Hleft middle); lra.
  Qed.
End Continuous.
