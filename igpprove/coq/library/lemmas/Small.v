(* Statements that hold for every small e > 0. Finitely many of them hold together. *)
From Coq Require Import Classical_Prop.
From Igpprove Require Import Prelude.

Definition finite {A} (set : A -> Prop) : Prop := exists xs, forall x, set x -> In x xs.

Definition for_small (P : R -> Prop) : Prop := exists d, 0 < d /\ forall e, 0 < e <= d -> P e.

Lemma small_exists {P} : for_small P -> exists e, 0 < e /\ P e.
Proof. intros (d & Hd & HP). exists d. split; [|apply HP]; lra. Qed.

Lemma small_weaken {P Q : R -> Prop} :
  for_small P -> (forall e, 0 < e -> P e -> Q e) -> for_small Q.
Proof. intros (d & Hd & HP) HQ. exists d. intuition. Qed.

Lemma small_at_most {d} : 0 < d -> for_small (fun e => e <= d).
Proof. now exists d. Qed.

Lemma small_and {P Q} : for_small P -> for_small Q -> for_small (fun e => P e /\ Q e).
Proof.
  intros (c & Hc & HP) (d & Hd & HQ). exists (Rmin c d). split; [now apply Rmin_pos|].
  intros e He. generalize (Rmin_l c d) (Rmin_r c d). split; [apply HP | apply HQ]; lra.
Qed.

Lemma small_finite {A} (set : A -> Prop) (P : A -> R -> Prop) : finite set ->
  (forall x, set x -> for_small (P x)) -> for_small (fun e => forall x, set x -> P x e).
Proof.
  intros [xs Hxs] Hsmall.
  enough (Hlisted : for_small (fun e => forall x, In x xs -> set x -> P x e))
    by (apply (small_weaken Hlisted); auto).
  clear Hxs. induction xs as [|x xs IH]; [now apply (small_weaken (small_at_most Rlt_0_1))|].
  destruct (classic (set x)) as [Hin|Hout].
  - apply (small_weaken (small_and IH (Hsmall x Hin))). intros e _ [Hlater Hhere] y [<-|Hy]; auto.
  - apply (small_weaken IH). intros e _ Hlater y [<-|Hy]; [tauto | auto].
Qed.

Lemma small_below n (P : nat -> R -> Prop) : (forall j, (j < n)%nat -> for_small (P j)) ->
  for_small (fun e => forall j, (j < n)%nat -> P j e).
Proof. apply small_finite. exists (seq 0 n). intros j Hj. apply in_seq. lia. Qed.

Lemma small_changes {A} (slack change : A -> R) items :
  (forall x, In x items -> 0 < slack x \/ 0 <= slack x /\ change x = 0) ->
  for_small (fun e => forall x, In x items -> forall t, Rabs t = e -> 0 <= slack x + t * change x).
Proof.
  intro Hall. apply small_finite; [now exists items|]. intros x [Hslack|[Hslack ->]]%Hall.
  - pose proof (Rabs_pos (change x)). set (d := slack x / (1 + Rabs (change x))).
    assert (d * (1 + Rabs (change x)) = slack x) by (unfold d; field; lra).
    exists d. split; [nra|]. intros e He t Ht.
    generalize (Rle_abs (- (t * change x))). rewrite Rabs_Ropp, Rabs_mult, Ht. nra.
  - apply (small_weaken (small_at_most Rlt_0_1)). intros. lra.
Qed.

Lemma small_modulo_1 y :
  for_small (fun e => forall m, - (4 * e) <= y - IZR m <= 4 * e -> y = IZR m).
Proof.
  destruct (split_period y) as (k & u & -> & Hu).
  assert (Hgap : for_small (fun e => 5 * e <= 1 - u /\ (u = 0 \/ 5 * e <= u))).
  { destruct (Req_dec u 0); [exists (1 / 5); split; intros; lra|].
    exists (Rmin u (1 - u) / 5). split; intros; lra_cases. }
  apply (small_weaken Hgap). intros e He Hfar m Hnear.
  assert (m = k \/ m + 1 <= k \/ k + 1 <= m)%Z as [->|[Hm|Hm]] by lia;
    [|apply IZR_le in Hm; rewrite plus_IZR in Hm..]; lra.
Qed.
