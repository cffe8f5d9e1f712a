(* Moving x and z in opposite directions, until one of them meets a knot. *)
From Igpprove Require Import Prelude PiecewiseLinear.

(* Each point lies between two stops, between which g is on (eq) or under (Rle) a tangent. *)
Definition tangent_between (stop : R -> Prop) (relation : R -> R -> Prop) (g : R -> R) : Prop :=
  forall x, exists low high slope, stop low /\ stop high /\ low <= x <= high /\
    forall w, low <= w <= high -> relation (g w) (g x + slope * (w - x)).

(* The direction is that in which the sum of the two tangents does not rise. *)
Lemma slide {stop relation g} : tangent_between stop relation g -> forall x z,
  exists t at_x at_z, (stop (x + t) \/ stop (z - t)) /\ (at_x - at_z) * t <= 0 /\
    forall h, 0 <= h <= t \/ t <= h <= 0 ->
      relation (g (x + h)) (g x + at_x * h) /\ relation (g (z - h)) (g z - at_z * h).
Proof.
  intros Htangent x z.
  destruct (Htangent x) as (a & b & at_x & Ha & Hb & Hx & Hnear_x).
  destruct (Htangent z) as (c & d & at_z & Hc & Hd & Hz & Hnear_z).
  assert (exists t, (x + t = a \/ x + t = b \/ z - t = c \/ z - t = d) /\ (at_x - at_z) * t <= 0 /\
    a <= x + t <= b /\ c <= z - t <= d) as (t & Hend & Hfalls & Hwithin).
  { destruct (Rle_dec at_x at_z).
    - exists (Rmin (b - x) (z - c)). unfold Rmin. destruct Rle_dec; (split; [lra | nra]).
    - exists (Rmax (a - x) (z - d)). unfold Rmax. destruct Rle_dec; (split; [lra | nra]). }
  exists t, at_x, at_z. split; [destruct Hend as [-> | [-> | [-> | ->]]]; auto|].
  split; [exact Hfalls|]. intros h Hh. split.
  - replace h with (x + h - x) at 2 by lra. apply Hnear_x. lra.
  - replace (g z - at_z * h) with (g z + at_z * (z - h - z)) by lra. apply Hnear_z. lra.
Qed.

Lemma slide_down {stop g} : tangent_between stop Rle g -> forall x z,
  exists x' z', stop x' /\ x' + z' = x + z /\ g x' + g z' <= g x + g z.
Proof.
  intros Htangent x z. destruct (slide Htangent x z) as (t & at_x & at_z & Hstop & Hfalls & Hunder).
  destruct (Hunder t) as [Hx Hz]; [lra|].
  destruct Hstop; [exists (x + t), (z - t) | exists (z - t), (x + t)]; repeat split; auto; lra.
Qed.

Definition knot_among (b : nat -> R) (chosen : nat -> Prop) (x : R) : Prop :=
  exists j (m : Z), chosen j /\ x = b j + IZR m.

Section Knots.
  Context {pi : R -> R} {n : nat} {b s : nat -> R} (Hpi : piecewise_linear pi n b s).

  (* It is enough to know the tangents in the first period. *)
  Lemma tangents_repeat (chosen : nat -> Prop) (relation : R -> R -> Prop) : chosen 0%nat ->
    (forall k, (k < n)%nat -> exists i j, chosen i /\ (chosen j \/ j = n) /\
       b i <= b k /\ b (S k) <= b j /\
       forall w, b i <= w <= b j -> relation (pi w) (pi (b k) + s k * (w - b k))) ->
    tangent_between (knot_among b chosen) relation pi.
  Proof.
    intros Hfirst Hpieces x. destruct (locate Hpi x) as (k & m & u & Hk & -> & Hu).
    destruct (Hpieces k Hk) as (i & j & Hi & Hj & Hbefore & Hafter & Hline).
    exists (b i + IZR m), (b j + IZR m), (s k). split; [now exists i, m|]. split.
    { destruct Hj as [Hj | ->]; [now exists j, m|]. exists 0%nat, (m + 1)%Z.
      rewrite plus_IZR, (knot_at_1 Hpi), (first_knot Hpi). split; [exact Hfirst | lra]. }
    split; [lra|]. intros w Hw.
    rewrite (same_modulo_1 (has_period Hpi) m w (w - IZR m)), (has_period Hpi u) by lra.
    replace (pi u + _) with (pi (b k) + s k * (w - IZR m - b k))
      by (rewrite (on_piece Hpi k u); lra).
    apply Hline. lra.
  Qed.

  Lemma affine_between_knots : tangent_between (knot_among b (fun j => j < n)%nat) eq pi.
  Proof.
    apply tangents_repeat; [apply Hpi|]. intros k Hk. exists k, (S k).
    repeat split; try lia; try lra. apply Hpi.
  Qed.

  Variable corner : nat -> Prop.
  Hypothesis Hfirst : corner 0%nat.
  Hypothesis Hconcave : forall k, (S k < n)%nat -> corner (S k) \/ s (S k) <= s k.

  Let under_line k w := pi w <= pi (b k) + s k * (w - b k).

  Lemma under_own_line k w : b k <= w <= b (S k) -> under_line k w.
  Proof. right. now apply Hpi. Qed.

  Lemma corner_before k : (k < n)%nat ->
    exists i, corner i /\ b i <= b k /\ forall w, b i <= w <= b (S k) -> under_line k w.
  Proof.
    induction k as [|k IH]; intro Hk; [|destruct (Hconcave k Hk) as [Hcorner|Hslopes]].
    - exists 0%nat. auto using under_own_line with real.
    - exists (S k). auto using under_own_line with real.
    - destruct IH as (i & Hi & Hbefore & Hunder); [lia|]. pose proof (knots_increase Hpi k).
      exists i. repeat split; [exact Hi | lra |]. intros w Hw.
      destruct (Rle_dec w (b (S k))); [|apply under_own_line; lra].
      generalize (Hunder w ltac:(lra)). unfold under_line. rewrite (next_knot Hpi k). nra.
  Qed.

  Lemma corner_after later : forall k, (S (k + later) = n)%nat ->
    exists j, (corner j \/ j = n) /\ b (S k) <= b j /\ forall w, b k <= w <= b j -> under_line k w.
  Proof.
    induction later as [|later IH]; intros k Hk; [|destruct (Hconcave k); [lia|..]].
    - exists (S k). split; [right; lia | auto using under_own_line with real].
    - exists (S k). auto using under_own_line with real.
    - destruct (IH (S k)) as (j & Hj & Hafter & Hunder); [lia|].
      pose proof (knots_increase Hpi (S k)). exists j. repeat split; [exact Hj | lra |].
      intros w Hw. destruct (Rle_dec w (b (S k))); [apply under_own_line; lra|].
      generalize (Hunder w ltac:(lra)). unfold under_line. rewrite (next_knot Hpi k). nra.
  Qed.

  Lemma concave_between_corners : tangent_between (knot_among b corner) Rle pi.
  Proof.
    apply tangents_repeat; [exact Hfirst|]. intros k Hk.
    destruct (corner_before k Hk) as (i & Hi & Hbefore & Hleft).
    destruct (corner_after (n - S k) k) as (j & Hj & Hafter & Hright); [lia|].
    exists i, j. repeat split; auto. intros w Hw. pose proof (knots_increase Hpi k).
    destruct (Rle_dec w (b k)); [apply Hleft | apply Hright]; lra.
  Qed.
End Knots.
