(* Patches: open intervals on which every perturbation is affine. Faces give the first ones. *)
From Igpprove Require Import Prelude PiecewiseLinear Perturbations LocalSlopes Faces Moves.
From Igpprove Require Import Comparisons Reading Bounds.

(* A perturbation has one slope on all patches that come from the same face, their origin. *)
Record patch := Patch { piece : nat; extent : interval; origin : nat }.

(* The pieces of x, y and x + y. *)
Inductive face := Face (i j k : nat).

Inductive coordinate := OfX | OfY | OfSum.

Section Checks.
  Variables (cell : context) (F : function).

  Definition whole_piece (k : nat) : interval := between (knot F k) (knot F (S k)).

  (* A piece of [1, 2] is a piece of [0, 1], one period later. *)
  Definition period_of (k : nat) : Z := if (k <? pieces F)%nat then 0 else 1.
  Definition reduced (k : nat) : nat := if (k <? pieces F)%nat then k else k - pieces F.

  (* The result lies in the part of I in piece k, taken modulo 1. *)
  Definition check_part (k : nat) (I result : interval) : bool :=
    is_subinterval cell (translated (Integer (period_of k)) result) (meet (whole_piece k) I).

  Definition check_face '(Face i j k) : bool :=
    let corner := plus (knot F i) (knot F j) in
    require cell [slope F i = slope F k]%number &&&
    require cell [slope F j = slope F k]%number &&&
    require cell [height F i + height F j = line F k corner]%number &&&
    require cell [corner < knot F (S k)]%number &&&
    require cell [knot F k < knot F (S i) + knot F (S j)]%number.

  Definition own_piece '(Face i j k) (side : coordinate) : nat :=
    match side with OfX => i | OfY => j | OfSum => k end.

  (* What the two other pieces leave to a coordinate. *)
  Definition range_of '(Face i j k) (side : coordinate) : interval :=
    match side with
    | OfX => between (knot F k - knot F (S j)) (knot F (S k) - knot F j)
    | OfY => between (knot F k - knot F (S i)) (knot F (S k) - knot F i)
    | OfSum => between (knot F i + knot F j) (knot F (S i) + knot F (S j))
    end.
End Checks.

Section Meaning.
  Context {at_point : point}.

  Definition interior (F : function) (k : nat) (x : R) : Prop :=
    value (knot F k) < x < value (knot F (S k)).

  Definition is_patch (F : function) (p : R -> R) (s : R) (k : nat) (I : interval) : Prop :=
    forall x, inside I x -> interior F k x /\ has_slope p s x.

  Definition slope_of_face (F : function) (p : R -> R) (E : face) (s : R) : Prop :=
    forall side x, interior F (own_piece E side) x -> inside (range_of F E side) x ->
    has_slope p s x.

  Context {cell : context} (Hcell : sound cell) {F : function} {pi : R -> R} (HF : describes F pi).

  Lemma interior_reduced k x : interior F k (x + IZR (period_of F k)) -> interior F (reduced F k) x.
  Proof.
    unfold interior, period_of, reduced. destruct (Nat.ltb_spec k (pieces F)); [lra|].
    generalize (next_period (shape HF) (k - pieces F)) (next_period (shape HF) (S (k - pieces F))).
    rewrite Nat.add_succ_l, Nat.sub_add by assumption. lra.
  Qed.

  Lemma check_part_sound {k I result x} : check_part cell F k I result = true -> inside result x ->
    interior F k (x + IZR (period_of F k)) /\ inside I (x + IZR (period_of F k)).
  Proof.
    intros Hcheck Hx. apply (inside_meet (whole_piece F k)), (is_subinterval_sound Hcell Hcheck).
    apply inside_translated. unfold inside in *. in_reals. lra.
  Qed.

  Context {f : R} {p : R -> R} (Hp : perturbation f pi p).

  Lemma face_is_additive {i j k} : check_face cell F (Face i j k) = true -> forall x y,
    interior F i x /\ interior F j y /\ interior F k (x + y) -> pi x + pi y = pi (x + y).
  Proof.
    intros [[[[Hi Hj]%both_true Hcorner]%both_true _]%both_true _]%both_true x y Hin.
    apply (required_alone Hcell) in Hi, Hj, Hcorner. unfold line, interior in *. in_reals.
    rewrite (on_line HF i x), (on_line HF j y), (on_line HF k (x + y)), Hi, Hj;
      unfold in_piece; lra.
  Qed.

  Theorem check_face_sound E : check_face cell F E = true -> exists s, slope_of_face F p E s.
  Proof.
    destruct E as [i j k]. intro Hcheck. pose proof (knots_increase (shape HF)) as Hrise.
    destruct (projections_have_one_slope p 1 _ _ _ _ _ _ (stays_bounded Hp)
      (fun x y Hin => stays_additive Hp x y (face_is_additive Hcheck x y Hin))
      (Hrise i) (Hrise j) (Hrise k)) as (s & Hx & Hy & Hsum).
    exists s. now intros [].
  Qed.

  Theorem projection_sound {E s side result} : slope_of_face F p E s ->
    check_part cell F (own_piece E side) (range_of F E side) result = true ->
    is_patch F p s (reduced F (own_piece E side)) result.
  Proof.
    intros Hface Hcheck x Hx. destruct (check_part_sound Hcheck Hx) as [Hpiece Hrange].
    split; [now apply interior_reduced|].
    apply (same_slope_modulo_1 (stays_periodic Hp) x (period_of F (own_piece E side))).
    now apply (Hface side).
  Qed.
End Meaning.
