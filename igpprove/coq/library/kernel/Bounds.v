(* Open intervals with several bounds on each side, which may trade places on the cell. *)
From Igpprove Require Import Prelude Comparisons.

Inductive bounds := Only (x : number) | Also (x : number) (others : bounds).

(* From the greatest of the lows to the least of the highs. *)
Record interval := Bounded { lows : bounds; highs : bounds }.

Fixpoint map_bounds (g : number -> number) (xs : bounds) : bounds :=
  match xs with Only x => Only (g x) | Also x others => Also (g x) (map_bounds g others) end.

Fixpoint joined (xs ys : bounds) : bounds :=
  match xs with Only x => Also x ys | Also x others => Also x (joined others ys) end.

Fixpoint members (xs : bounds) : list number :=
  match xs with Only x => [x] | Also x others => x :: members others end.

Definition between (low high : number) : interval := Bounded (Only low) (Only high).

Definition meet (I J : interval) : interval :=
  Bounded (joined (lows I) (lows J)) (joined (highs I) (highs J)).

Definition translated (t : number) (I : interval) : interval :=
  Bounded (map_bounds (plus t) (lows I)) (map_bounds (plus t) (highs I)).

Definition reflected (t : number) (I : interval) : interval :=
  Bounded (map_bounds (minus t) (highs I)) (map_bounds (minus t) (lows I)).

Section Checks.
  Variable cell : context.

  (* Each bound of J is a bound of I, or was dropped because the cell's signs show a tighter one. *)
  Definition is_subinterval (I J : interval) : bool :=
    every (fun x => some (fun y => grants cell (x <= y)) (members (lows I))) (members (lows J)) &&&
    every (fun x => some (fun y => grants cell (y <= x)) (members (highs I))) (members (highs J)).

  Definition each_pair (c : number -> number -> comparison) (xs ys : bounds) : bool :=
    every (fun x => every (fun y => require cell [c x y]) (members ys)) (members xs).
End Checks.

Section Meaning.
  Context {at_point : point}.

  Fixpoint greatest (xs : bounds) : R :=
    match xs with Only x => value x | Also x others => Rmax (value x) (greatest others) end.

  Fixpoint least (xs : bounds) : R :=
    match xs with Only x => value x | Also x others => Rmin (value x) (least others) end.

  Definition inside (I : interval) (x : R) : Prop := greatest (lows I) < x < least (highs I).

  Lemma member_between xs x : In x (members xs) -> least xs <= value x <= greatest xs.
  Proof.
    induction xs as [y|y others IH]; simpl; intros [->|Hin];
      [lra | easy | | specialize (IH Hin)]; lra_cases.
  Qed.

  Lemma greatest_member xs : exists x, In x (members xs) /\ greatest xs = value x.
  Proof.
    induction xs as [x|x others (y & Hy & IH)]; simpl; [eauto|]. apply Rmax_case; eauto.
  Qed.

  Lemma least_member xs : exists x, In x (members xs) /\ least xs = value x.
  Proof.
    induction xs as [x|x others (y & Hy & IH)]; simpl; [eauto|]. apply Rmin_case; eauto.
  Qed.

  Lemma greatest_joined xs ys : greatest (joined xs ys) = Rmax (greatest xs) (greatest ys).
  Proof. induction xs as [|x others IH]; simpl; [|rewrite IH, Rmax_assoc]; reflexivity. Qed.

  Lemma least_joined xs ys : least (joined xs ys) = Rmin (least xs) (least ys).
  Proof. induction xs as [|x others IH]; simpl; [|rewrite IH, Rmin_assoc]; reflexivity. Qed.

  Lemma greatest_plus t xs : greatest (map_bounds (plus t) xs) = value t + greatest xs.
  Proof. induction xs as [|x others IH]; simpl; [|rewrite IH; clear IH]; lra_cases. Qed.

  Lemma least_plus t xs : least (map_bounds (plus t) xs) = value t + least xs.
  Proof. induction xs as [|x others IH]; simpl; [|rewrite IH; clear IH]; lra_cases. Qed.

  Lemma greatest_minus t xs : greatest (map_bounds (minus t) xs) = value t - least xs.
  Proof. induction xs as [|x others IH]; simpl; [|rewrite IH; clear IH]; lra_cases. Qed.

  Lemma least_minus t xs : least (map_bounds (minus t) xs) = value t - greatest xs.
  Proof. induction xs as [|x others IH]; simpl; [|rewrite IH; clear IH]; lra_cases. Qed.

  Lemma inside_meet I J x : inside (meet I J) x -> inside I x /\ inside J x.
  Proof.
    unfold inside. simpl. rewrite greatest_joined, least_joined.
    intros [Hlow%Rmax_Rlt Hhigh%Rmin_Rgt_l]. lra.
  Qed.

  Lemma inside_translated t I x : inside (translated t I) x <-> inside I (x - value t).
  Proof. unfold inside. simpl. rewrite greatest_plus, least_plus. lra. Qed.

  Lemma inside_reflected t I x : inside (reflected t I) x <-> inside I (value t - x).
  Proof. unfold inside. simpl. rewrite greatest_minus, least_minus. lra. Qed.

  Context {cell : context} (Hcell : sound cell).

  Lemma is_subinterval_sound {I J x} : is_subinterval cell I J = true -> inside I x -> inside J x.
  Proof.
    intros [Hlows Hhighs]%both_true [Hlow Hhigh]. split.
    - destruct (greatest_member (lows J)) as (y & Hy & ->).
      destruct (some_true _ _ (every_true _ _ Hlows y Hy)) as (z & Hz%member_between & Htighter).
      apply (granted Hcell) in Htighter. in_reals. lra.
    - destruct (least_member (highs J)) as (y & Hy & ->).
      destruct (some_true _ _ (every_true _ _ Hhighs y Hy)) as (z & Hz%member_between & Htighter).
      apply (granted Hcell) in Htighter. in_reals. lra.
  Qed.

  Lemma each_pair_sound {c xs ys} : each_pair cell c xs ys = true ->
    exists x y, greatest xs = value x /\ least ys = value y /\ holds (c x y).
  Proof.
    intro Hcheck. destruct (greatest_member xs) as (x & Hx & Hgreatest).
    destruct (least_member ys) as (y & Hy & Hleast). exists x, y. repeat split; [assumption..|].
    exact (required_alone Hcell (every_true _ _ (every_true _ _ Hcheck x Hx) y Hy)).
  Qed.
End Meaning.
