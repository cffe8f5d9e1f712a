(* Tents of radius e around a set of centres that is finite modulo 1. *)
From Coq Require Import Classical_Prop.
From Igpprove Require Import Prelude Small.

Definition modulo_1 (set : R -> Prop) (x : R) : Prop := exists y m, set y /\ x = y + IZR m.

Lemma modulo_1_shifted {set} m x y : modulo_1 set x -> y = x + IZR m -> modulo_1 set y.
Proof.
  intros (w & k & Hw & ->) ->. exists w, (k + m)%Z. rewrite plus_IZR. split; [exact Hw | lra].
Qed.

(* q is the greatest of 0 and the tents. *)
Record tents (e : R) (centre : R -> Prop) (q : R -> R) : Prop := {
  tents_nonnegative : forall x, 0 <= q x;
  tents_above : forall x w, centre w -> e - Rabs (x - w) <= q x;
  tents_attained : forall x, q x = 0 \/ exists w, centre w /\ q x = e - Rabs (x - w) }.
Arguments tents_nonnegative {e centre q}.
Arguments tents_above {e centre q}.
Arguments tents_attained {e centre q}.

Lemma nearest_integer x m : Rabs (x - IZR (Int_part (x + / 2))) <= Rabs (x - IZR m).
Proof.
  destruct (base_Int_part (x + / 2)) as [Hbelow Habove]. set (k := Int_part _) in *.
  assert (m = k \/ m + 1 <= k \/ k + 1 <= m)%Z as [->|[Hm|Hm]] by lia;
    [|apply IZR_le in Hm; rewrite plus_IZR in Hm..]; lra_cases.
Qed.

Lemma tents_of_list e ws : exists q, tents e (modulo_1 (fun w => In w ws)) q.
Proof.
  induction ws as [|w ws [q Hq]].
  { exists (fun _ => 0). split; auto with real. now intros x w (y & m & Hy & _). }
  set (nearest x := w + IZR (Int_part (x - w + / 2))).
  exists (fun x => Rmax (q x) (e - Rabs (x - nearest x))). split; intro x.
  - apply Rmax_Rle. left. apply Hq.
  - intros v (y & m & [<-|Hy] & ->); apply Rmax_Rle; [right | left; apply Hq; now exists y, m].
    unfold nearest, Rminus at 2 4. rewrite !Ropp_plus_distr, <- !Rplus_assoc.
    apply Rplus_le_compat_l, Ropp_le_contravar, (nearest_integer (x - w)).
  - apply Rmax_case.
    + destruct (tents_attained Hq x) as [|(v & (y & m & Hy & Hv) & Hheight)]; [now left|].
      right. exists v. split; [exists y, m; simpl|]; auto.
    + right. exists (nearest x). split; [eexists w, _; simpl; unfold nearest|]; auto.
Qed.

Lemma finite_listed {A} (set : A -> Prop) : finite set -> exists xs, forall x, set x <-> In x xs.
Proof.
  intros [xs Hxs]. enough (exists ys, forall x, set x /\ In x xs <-> In x ys) as [ys Hys].
  { exists ys. intro x. generalize (Hxs x) (Hys x). tauto. }
  clear Hxs. induction xs as [|y xs [ys IH]]; [exists []; simpl; tauto|].
  destruct (classic (set y)); [exists (y :: ys) | exists ys];
    intro x; specialize (IH x); simpl; intuition congruence.
Qed.

Lemma tents_exist e set : finite set -> exists q, tents e (modulo_1 set) q.
Proof.
  intros [ws Hws]%finite_listed. destruct (tents_of_list e ws) as [q Hq]. exists q. split.
  - apply Hq.
  - intros x w (y & m & Hy%Hws & Hw). apply Hq. now exists y, m.
  - intro x. destruct (tents_attained Hq x) as [|(w & (y & m & Hy%Hws & Hw) & Hheight)]; [auto|].
    right. exists w. split; [now exists y, m | exact Hheight].
Qed.

Section Tents.
  Context {e : R} {centre : R -> Prop} {q : R -> R} (Hq : tents e centre q).

  Lemma tents_support x : q x <> 0 -> exists w, centre w /\ - e < x - w < e.
  Proof.
    intro Hx. destruct (tents_attained Hq x) as [|(w & Hw & Hheight)]; [easy|].
    exists w. split; [exact Hw|]. generalize (tents_nonnegative Hq x). lra_cases.
  Qed.

  Lemma tents_height x : 0 <= e -> 0 <= q x <= e.
  Proof.
    generalize (tents_nonnegative Hq x).
    destruct (tents_attained Hq x) as [|(w & _ & Hheight)]; lra_cases.
  Qed.

  Lemma tents_lipschitz x y : q x - q y <= Rabs (x - y).
  Proof.
    destruct (tents_attained Hq x) as [->|(w & Hw & ->)];
      [generalize (tents_nonnegative Hq y) | generalize (tents_above Hq y w Hw)]; lra_cases.
  Qed.

  Lemma tents_compared {centre' q'} (Hq' : tents e centre' q') x y :
    (forall w, centre w -> - e <= x - w <= e ->
       exists w', centre' w' /\ (y - w' = x - w \/ y - w' = w - x)) ->
    q x <= q' y.
  Proof.
    intro Hpartner. destruct (tents_attained Hq x) as [->|(w & Hw & Hheight)]; [apply Hq'|].
    destruct (Hpartner w Hw) as (w' & Hw' & Hdistance).
    { generalize (tents_nonnegative Hq x). lra_cases. }
    generalize (tents_above Hq' y w' Hw'). rewrite Hheight.
    destruct Hdistance as [-> | ->]; [|rewrite Rabs_minus_sym]; auto.
  Qed.
End Tents.

Lemma tents_periodic {e set q} : tents e (modulo_1 set) q -> periodic q.
Proof.
  intros Hq x m. apply Rle_antisym; apply (tents_compared Hq Hq); intros w Hw _.
  - exists (w + IZR (- m)). split; [now apply (modulo_1_shifted (- m) w) | rewrite opp_IZR; lra].
  - exists (w + IZR m). split; [now apply (modulo_1_shifted m w) | lra].
Qed.
