(* A function whose data are numbers, and reading it at a point whose piece may vary on the cell. *)
From Igpprove Require Import Prelude PiecewiseLinear Comparisons.

(* The three sequences go on through all periods. *)
Record function := {
  pieces : nat;
  knot : nat -> number;
  height : nat -> number;
  slope : nat -> number;
  right_side : number  (* f *) }.

Definition line (F : function) (k : nat) (x : number) : number :=
  height F k + slope F k * (x - knot F k).

(* The greatest index below a bound that passes a test. *)
Fixpoint last_below (bound : nat) (test : nat -> bool) : option nat :=
  match bound with O => None | S k => if test k then Some k else last_below k test end.

Lemma last_below_passes bound test k : last_below bound test = Some k -> test k = true.
Proof.
  induction bound as [|m IH]; simpl; [discriminate|]. destruct (test m) eqn:Hm; [congruence | auto].
Qed.

Section Checks.
  Variables (cell : context) (F : function).

  (* The last piece that is known to start at or before x, if x lies in [0, 2]. *)
  Definition first_piece (x : number) : nat :=
    match last_below (pieces F + pieces F) (fun k => grants cell (knot F k <= x)) with
    | Some k => k
    | None => O
    end.

  (* The certificate counts a knot for only one of its two pieces. So each piece takes its end if it
     can, and else leaves it to the next. *)
  Fixpoint from_piece (x : number) (claim : nat -> list comparison) count k (with_start : bool) :=
    match count with
    | O => negb with_start
    | S count =>
        let before := if with_start then Less x (knot F k) else AtMost x (knot F k) in
        let claimed := claim k in
        if require cell (before :: Less (knot F (S k)) x :: claimed)
        then grants cell (x <= knot F (S k)) ||| from_piece x claim count (S k) false
        else require cell (before :: AtMost (knot F (S k)) x :: claimed)
             &&& from_piece x claim count (S k) true
    end.

  (* For x in [0, 2]: one comparison of [claim k] holds, for some piece k that has x. *)
  Definition in_its_piece (x : number) (claim : nat -> list comparison) : bool :=
    let k := first_piece x in from_piece x claim (pieces F + pieces F - k) k true.
End Checks.

Section Meaning.
  Context {at_point : point}.

  Record describes (F : function) (pi : R -> R) : Prop := {
    shape : piecewise_linear pi (pieces F) (fun k => value (knot F k)) (fun k => value (slope F k));
    at_knot : forall k, value (height F k) = pi (value (knot F k));
    right_side_inside : 0 < value (right_side F) < 1 }.
  Arguments shape {F pi}.
  Arguments at_knot {F pi}.

  Definition in_piece (F : function) (k : nat) (x : R) : Prop :=
    value (knot F k) <= x <= value (knot F (S k)).

  Context {cell : context} (Hcell : sound cell) {F : function} {pi : R -> R} (HF : describes F pi).

  Lemma on_line k x : in_piece F k x ->
    pi x = value (height F k) + value (slope F k) * (x - value (knot F k)).
  Proof. rewrite (at_knot HF). apply (shape HF). Qed.

  Lemma line_value k x : in_piece F k (value x) -> value (line F k x) = pi (value x).
  Proof. intro Hin. now rewrite (on_line k _ Hin). Qed.

  Lemma first_piece_starts x : 0 <= value x -> value (knot F (first_piece cell F x)) <= value x.
  Proof.
    intro Hx. unfold first_piece. destruct last_below as [k|] eqn:Hlast.
    - apply last_below_passes in Hlast. exact (granted Hcell Hlast).
    - now rewrite (first_knot (shape HF)).
  Qed.

  Lemma from_piece_sound x claim count : forall k with_start,
    from_piece cell F x claim count k with_start = true ->
    value x <= value (knot F (k + count)) ->
    (if with_start then value (knot F k) <= value x else value (knot F k) < value x) ->
    exists m, in_piece F m (value x) /\ one_holds (claim m).
  Proof.
    unfold in_piece. induction count as [|count IH]; intros k with_start Hcheck Hend Hstart.
    { rewrite Nat.add_0_r in Hend. destruct with_start; [discriminate | lra]. }
    cbn [from_piece] in Hcheck. rewrite <- Nat.add_succ_comm in Hend.
    destruct (require cell _) eqn:Hwith_end in Hcheck.
    - destruct (Rle_dec (value x) (value (knot F (S k)))).
      + exists k. apply (required Hcell) in Hwith_end.
        destruct with_start; in_reals; intuition lra.
      + apply either_true in Hcheck as [Hends|Hrest]; [|apply (IH _ _ Hrest Hend); lra].
        now apply (granted Hcell) in Hends.
    - apply both_true in Hcheck as [Hhere Hrest].
      destruct (Rlt_dec (value x) (value (knot F (S k)))); [|apply (IH _ _ Hrest Hend); lra].
      exists k. apply (required Hcell) in Hhere. destruct with_start; in_reals; intuition lra.
  Qed.

  Lemma ends_by_2 k x : x <= 2 -> x <= value (knot F (k + (pieces F + pieces F - k))).
  Proof.
    rewrite <- (knot_at_2 (shape HF)). intro Hx.
    apply (Rle_trans _ _ _ Hx), (knots_monotone (shape HF)). lia.
  Qed.

  Theorem in_its_piece_sound {x claim} : in_its_piece cell F x claim = true -> 0 <= value x <= 2 ->
    exists k, in_piece F k (value x) /\ one_holds (claim k).
  Proof.
    intros Hcheck Hx. apply (from_piece_sound _ _ _ _ _ Hcheck).
    - apply ends_by_2, Hx.
    - apply first_piece_starts, Hx.
  Qed.
End Meaning.
Arguments shape {at_point F pi}.
Arguments at_knot {at_point F pi}.
Arguments right_side_inside {at_point F pi}.
