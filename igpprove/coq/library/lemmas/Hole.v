(* In an interval shorter than t1 + t2, steps of t1 and t2 reach only finitely many points. *)
From Igpprove Require Import Prelude Discrete.

(* Steps of t >= 0 inside [low, high], forwards or backwards, do not leave the set. *)
Definition invariant (low high t : R) (set : R -> Prop) : Prop :=
  forall u, low <= u -> u + t <= high -> set u <-> set (u + t).

Definition confined (low high t1 t2 : R) : Prop := forall start, exists set,
  discrete set /\ set start /\ invariant low high t1 set /\ invariant low high t2 set.

Lemma confined_swapped low high t1 t2 : confined low high t2 t1 -> confined low high t1 t2.
Proof. intros Hconfined start. destruct (Hconfined start) as [set Hset]. exists set. tauto. Qed.

Lemma confined_if_too_long low high t1 t2 : high - low < t1 -> confined low high t1 t2.
Proof.
  intros Hlong start. exists (progression start t2).
  repeat split; auto using discrete_progression, progression_start; intro Hu; try lra.
  - apply (progression_step 1 _ Hu). lra.
  - apply (progression_step (-1) _ Hu). lra.
Qed.

(* One step of Euclid's algorithm: move the last part of the interval back by t2. *)
Lemma confined_by_shorter low high t1 t2 : 0 <= t2 <= t1 ->
  confined low (high - t2) (t1 - t2) t2 -> confined low high t1 t2.
Proof.
  intros Horder Hshorter start. set (back u := if Rle_dec u (high - t2) then u else u - t2).
  destruct (Hshorter (back start)) as (set & Hdiscrete & Hstart & Hdifference & Hsecond).
  assert (Hstays : forall u, u + t2 <= high -> back u = u).
  { intros u Hu. unfold back. destruct Rle_dec; lra. }
  assert (Hreturns : forall u, low <= u -> u + t2 <= high -> set u <-> set (back (u + t2))).
  { intros u Hlow Hhigh. unfold back. destruct Rle_dec; [now apply Hsecond|].
    now replace (u + t2 - t2) with u by lra. }
  exists (fun u => set (back u)). split; [|split; [exact Hstart | split; intros u Hlow Hhigh]].
  - apply (discrete_subset _ (discrete_union Hdiscrete (discrete_shifted t2 Hdiscrete))).
    intro u. unfold back. destruct Rle_dec; auto.
  - rewrite (Hstays u) by lra. replace (u + t1) with (u + (t1 - t2) + t2) by lra.
    apply (iff_trans (Hdifference u Hlow ltac:(lra))), Hreturns; lra.
  - rewrite (Hstays u Hhigh). now apply Hreturns.
Qed.

(* Each step keeps the length of the hole, and takes at least that much off t1 + t2. *)
Lemma confined_by_hole low hole count : forall high t1 t2, 0 <= t1 -> 0 <= t2 ->
  high - low + hole <= t1 + t2 < INR count * hole -> confined low high t1 t2.
Proof.
  induction count as [|count IH]; [simpl; intros; lra|]. rewrite S_INR.
  assert (Hordered : forall high t1 t2, 0 <= t2 <= t1 ->
    high - low + hole <= t1 + t2 < (INR count + 1) * hole -> confined low high t1 t2).
  { intros high t1 t2 Horder Hsum. destruct (Rlt_dec (high - low) t1).
    - now apply confined_if_too_long.
    - apply confined_by_shorter, IH; lra. }
  intros high t1 t2 Ht1 Ht2 Hsum.
  destruct (Rle_dec t2 t1); [|apply confined_swapped]; apply Hordered; lra.
Qed.

Lemma invariant_step {low high t set} u v : invariant low high (Rabs t) set ->
  low <= u <= high -> low <= v <= high -> v - u = t \/ v - u = - t -> set u -> set v.
Proof.
  intros Hinvariant Hu Hv Hstep.
  assert (v = u + Rabs t \/ u = v + Rabs t) as [-> | ->] by (clear - Hstep; lra_cases);
    apply Hinvariant; lra.
Qed.

Definition hole_step (t1 t2 offset : R) : Prop :=
  offset = 0 \/ (offset = t1 \/ offset = - t1) \/ (offset = t2 \/ offset = - t2).

Theorem hole_lemma radius t1 t2 start : 2 * radius < t1 + t2 ->
  exists set, discrete set /\ set start /\ forall u v,
    - radius <= u <= radius -> - radius <= v <= radius -> hole_step t1 t2 (v - u) -> set u -> set v.
Proof.
  intro Hshort. pose proof (Rle_abs t1). pose proof (Rle_abs t2).
  destruct (multiple_above (t1 + t2 - 2 * radius) (Rabs t1 + Rabs t2)) as [count Hcount]; [lra|].
  destruct (confined_by_hole (- radius) (t1 + t2 - 2 * radius) count radius _ _
    (Rabs_pos t1) (Rabs_pos t2) ltac:(lra) start) as (set & Hdiscrete & Hstart & Hfirst & Hsecond).
  exists set. do 2 (split; [assumption|]). intros u v Hu Hv [Hstep|[Hstep|Hstep]].
  - now replace v with u by lra.
  - now apply (invariant_step u v Hfirst).
  - now apply (invariant_step u v Hsecond).
Qed.
