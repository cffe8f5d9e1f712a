(* Sets of reals with finitely many members in each bounded interval. *)
From Igpprove Require Import Prelude Small.

Definition discrete (set : R -> Prop) : Prop :=
  forall low high, finite (fun u => low <= u <= high /\ set u).

Lemma discrete_subset {set : R -> Prop} (part : R -> Prop) :
  discrete set -> (forall u, part u -> set u) -> discrete part.
Proof. intros Hset Hpart low high. destruct (Hset low high) as [us Hus]. exists us. intuition. Qed.

Lemma discrete_union {set set'} :
  discrete set -> discrete set' -> discrete (fun u => set u \/ set' u).
Proof.
  intros Hset Hset' low high. destruct (Hset low high) as [us Hus], (Hset' low high) as [vs Hvs].
  exists (us ++ vs). intros u [Hu [|]]; apply in_or_app; auto.
Qed.

Lemma discrete_shifted {set} t : discrete set -> discrete (fun u => set (u - t)).
Proof.
  intros Hset low high. destruct (Hset (low - t) (high - t)) as [us Hus].
  exists (map (fun u => u + t) us). intros u [Hu Hin]. apply in_map_iff. exists (u - t).
  split; [lra|]. apply Hus. split; [lra | exact Hin].
Qed.

Definition with_negatives (set : R -> Prop) (u : R) : Prop := set u \/ set (- u).

Lemma discrete_with_negatives {set} : discrete set -> discrete (with_negatives set).
Proof.
  intro Hset. apply (discrete_union Hset). intros low high.
  destruct (Hset (- high) (- low)) as [us Hus]. exists (map Ropp us). intros u [Hu Hin].
  apply in_map_iff. exists (- u). split; [lra|]. apply Hus. split; [lra | exact Hin].
Qed.

Definition progression (start t u : R) : Prop := exists m, u = start + IZR m * t.

Lemma progression_start start t : progression start t start.
Proof. exists 0%Z. lra. Qed.

Lemma progression_step {start t u} m v : progression start t u -> v = u + IZR m * t ->
  progression start t v.
Proof. intros [k ->] ->. exists (k + m)%Z. rewrite plus_IZR. lra. Qed.

Lemma discrete_progression start t : discrete (progression start t).
Proof.
  intros low high. destruct (Req_dec t 0) as [->|Ht%Rabs_pos_lt].
  { exists [start]. intros u (_ & m & ->). left. lra. }
  destruct (multiple_above _ (Rabs (low - start) + Rabs (high - start)) Ht) as [count Hcount].
  exists (map (fun k => start + IZR (Z.of_nat k - Z.of_nat count) * t) (seq 0 (count + count))).
  intros u (Hu & m & ->). assert (Hm : (Z.abs m < Z.of_nat count)%Z).
  { apply lt_IZR, (Rmult_lt_reg_r _ _ _ Ht). rewrite <- INR_IZR_INZ, abs_IZR, <- Rabs_mult.
    apply Rle_lt_trans with (2 := Hcount). clear - Hu. lra_cases. }
  apply in_map_iff. exists (Z.to_nat (m + Z.of_nat count)).
  split; [do 3 f_equal | apply in_seq]; lia.
Qed.
