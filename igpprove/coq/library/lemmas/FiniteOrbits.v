(* The orbit lemma: if a closed set of points x + epsilon and x - epsilon is finite and not empty,
   pi is not extreme. *)
From Coq Require Import Classical_Prop.
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Slack Small Tents.
From Igpprove Require Import Spreading Edges TentPerturbation.

(* Each additive edge that holds the point x is isolated, and takes it to a point that is kept. *)
Definition edges_keep pi n (b s : nat -> R) (way : side) (x : R) (kept : nat -> Prop) : Prop :=
  exists i, (i < n)%nat /\ within way (b i) (b (S i)) x /\
    forall j k, (j < n)%nat -> (k < n + n)%nat -> within way (b k) (b (S k)) (x + b j) ->
      additive_edge pi b s i j k -> isolated_edge n s i j /\ kept j.

Lemma edges_keep_weaken {pi n b s way x} {kept kept' : nat -> Prop} :
  edges_keep pi n b s way x kept -> (forall j, kept j -> kept' j) ->
  edges_keep pi n b s way x kept'.
Proof.
  intros (i & Hi & Hx & Hedges) Hweaker. exists i. do 2 (split; [assumption|]).
  intros j k Hj Hk Hsum Hadditive. destruct (Hedges j k); auto.
Qed.

Definition closed_orbit f pi n b s (orbit : side -> R -> Prop) : Prop :=
  forall way x, orbit way x -> modulo_1 (orbit (opposite way)) (f - x) /\
    edges_keep pi n b s way x (fun j => modulo_1 (orbit way) (x + b j)).

(* Epsilon becomes 2 e, and the tents get the radius e. *)
Definition step_aside (way : side) (e : R) : R :=
  match way with LeftOf => - (2 * e) | RightOf => 2 * e end.

Lemma room_within {way low high x} : within way low high x ->
  for_small (fun e => low <= x + step_aside way e - 2 * e /\ x + step_aside way e + 2 * e <= high).
Proof.
  destruct way; cbn; [exists ((x - low) / 4) | exists ((high - x) / 4)]; split; intros; lra.
Qed.

Section Orbit.
  Context {pi : R -> R} {n : nat} {b s : nat -> R} (Hpi : piecewise_linear pi n b s).
  Context {f : R} (Hminimal : gomory_johnson f pi) (orbit : side -> R -> Prop).
  Hypothesis Hfinite : forall way, finite (orbit way).
  Hypothesis Hclosed : closed_orbit f pi n b s orbit.

  Lemma small_on_orbit (P : side -> R -> R -> Prop) :
    (forall way x, orbit way x -> for_small (P way x)) ->
    for_small (fun e => forall way x, orbit way x -> P way x e).
  Proof.
    intro Hsmall. pose proof (fun way => small_finite _ _ (Hfinite way) (Hsmall way)) as Hside.
    apply (small_weaken (small_and (Hside LeftOf) (Hside RightOf))). now intros e _ [] [|].
  Qed.

  Let edge_settled e c way x j := forall u, - e <= u - (x + step_aside way e) <= e ->
    c <= delta pi u (b j) \/ isolated_zero pi c u (b j) /\ modulo_1 (orbit way) (x + b j).

  Lemma one_edge way x j : orbit way x -> (j < n)%nat ->
    for_small (fun e => for_small (fun c => edge_settled e c way x j)).
  Proof.
    intros Hx Hj. destruct (Hclosed way x Hx) as (_ & i & Hi & Hsource & Hedges).
    destruct (piece_of_sum Hpi Hi Hsource (knot_in_period Hpi j ltac:(lia))) as (k & Hk & Htarget).
    apply (small_weaken (small_and (room_within Hsource) (room_within Htarget))).
    intros e He [Hin_source Hin_target]. set (w := x + step_aside way e) in *.
    replace (x + b j + step_aside way e) with (w + b j) in Hin_target by (unfold w; lra).
    destruct (classic (additive_edge pi b s i j k)) as [Hadditive|Hnot].
    - destruct (Hedges j k Hj Hk Htarget Hadditive) as [Hisolated Hkept].
      eapply small_weaken; [now apply (isolated_on_edge Hpi i j k w e)|].
      intros c _ Hzero u Hu. auto.
    - eapply small_weaken; [now apply (positive_on_edge Hpi Hminimal i j k w e)|].
      intros c _ Hpositive u Hu. auto.
  Qed.

  Lemma all_edges : for_small (fun e => exists c, 0 < c /\
    forall way x, orbit way x -> forall j, (j < n)%nat -> edge_settled e c way x j).
  Proof.
    eapply small_weaken.
    - apply small_on_orbit. intros way x Hx. apply (small_below n).
      intro j. exact (one_edge _ _ j Hx).
    - intros e _ Hedges. apply small_exists, small_on_orbit. intros way x Hx.
      apply small_below, Hedges, Hx.
  Qed.

  Let centre e way w := orbit way (w - step_aside way e).

  Lemma centre_modulo_1 e way x w :
    modulo_1 (orbit way) x -> w = x + step_aside way e -> modulo_1 (centre e way) w.
  Proof.
    intros (y & m & Hy & ->) ->. exists (y + step_aside way e), m. split; [|lra].
    unfold centre. now replace (_ - _) with y by lra.
  Qed.

  Lemma centres_finite e way : finite (centre e way).
  Proof.
    destruct (Hfinite way) as [xs Hxs]. exists (map (fun x => x + step_aside way e) xs).
    intros w Hw. apply in_map_iff. exists (w - step_aside way e). split; [lra | now apply Hxs].
  Qed.

  Lemma orbit_far_from y : for_small (fun e => forall way x, orbit way x ->
    forall m, - (4 * e) <= y - x - IZR m <= 4 * e -> y - x = IZR m).
  Proof. apply small_on_orbit. intros way x _. apply small_modulo_1. Qed.

  Lemma centres_avoid_knots : for_small (fun e =>
    forall way w j, modulo_1 (centre e way) w -> (j < n)%nat -> ~ - e < b j - w < e).
  Proof.
    apply (small_weaken (small_below n _ (fun j _ => orbit_far_from (b j)))).
    intros e He Hfar way w j (v & m & Hv & ->) Hj. generalize (Hfar j Hj way _ Hv m).
    destruct way; cbn; lra.
  Qed.

  Lemma centres_apart : for_small (fun e =>
    forall w w', centre e RightOf w -> modulo_1 (centre e LeftOf) w' -> ~ - e < w - w' < e).
  Proof.
    destruct (small_on_orbit _ (fun _ x _ => orbit_far_from x)) as (d & Hd & Hfar).
    exists (d / 2). split; [lra|]. intros e He w w' Hw (v & m & Hv & ->).
    generalize (Hfar (2 * e) ltac:(lra) _ _ Hw _ _ Hv m). cbn. lra.
  Qed.

  Theorem orbit_not_extreme x : orbit RightOf x -> ~ extreme f pi.
  Proof.
    intro Hx.
    destruct (small_exists (small_and (small_and all_edges (small_at_most Rlt_0_1))
      (small_and centres_avoid_knots centres_apart)))
      as (e & He & ((c & Hc & Hedges) & Hbelow_1) & Hknots & Hapart).
    apply (centres_not_extreme Hpi Hminimal (centre e) e c) with (w := x + 2 * e);
      auto using centres_finite.
    - intros way w Hw. apply (centre_modulo_1 _ _ _ _ (proj1 (Hclosed _ _ Hw))).
      destruct way; cbn; lra.
    - intros way w j u Hw Hj Hu.
      destruct (Hedges way _ Hw j Hj u) as [|[Hzero Hkept]]; [lra | now left | right].
      split; [exact Hzero|]. apply (centre_modulo_1 _ _ _ _ Hkept). lra.
    - unfold centre. cbn. now replace (_ - _) with x by lra.
  Qed.
End Orbit.
