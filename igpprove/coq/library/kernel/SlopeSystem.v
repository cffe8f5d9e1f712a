(* The slope system: once patches cover [0, 1], a perturbation has finitely many unknowns. *)
From Igpprove Require Import Prelude PiecewiseLinear Perturbations.
From Igpprove Require Import Comparisons Reading Bounds Elimination.

(* Run r goes from [cut r] to [cut (S r)], where the slope is the unknown [column r]. *)
Record layout := Layout { size : nat; run_count : nat; cut : nat -> number; column : nat -> nat }.

(* The run that has x, or x - 1. *)
Inductive place := InRun (r : nat) | InRunAfter1 (r : nat).

(* p f = 0, p 1 = 0, or additivity where x is knot i, and y or x + y is knot j. *)
Inductive equation :=
| AtF (of_f : place)
| Period
| AtSum (i j : nat) (of_x of_y of_sum : place)
| AtDifference (i j : nat) (of_x of_y of_sum : place).

(* An equation comes with its coefficients worked out, which keeps their combinations small. *)
Inductive row := Row (e : equation) (coefficients : list number).

Section Checks.
  Variables (cell : context) (F : function) (L : layout).

  Definition along (at_start : form) (r : nat) (x : number) : form :=
    fun k => if (k =? column L r)%nat then plus (at_start k) (x - cut L r) else at_start k.

  Fixpoint at_cut (r : nat) : form :=
    match r with O => fun _ => cut L 0 | S r => along (at_cut r) r (cut L (S r)) end.

  Definition run_of (w : place) : nat := match w with InRun r | InRunAfter1 r => r end.

  Definition in_period (w : place) (x : number) : number :=
    match w with InRun _ => x | InRunAfter1 _ => x - 1 end.

  Definition check_place (w : place) (x : number) : bool :=
    (run_of w <? run_count L)%nat &&&
    require cell [cut L (run_of w) <= in_period w x]%number &&&
    require cell [in_period w x <= cut L (S (run_of w))]%number.

  Definition form_at (w : place) (x : number) : form :=
    along (at_cut (run_of w)) (run_of w) (in_period w x).

  Definition check_vertex (of_x of_y of_sum : place) (x y z : number) (row : form) : bool :=
    check_place of_x x &&& check_place of_y y &&& check_place of_sum z &&&
    same_form cell (size L) row (fun k => form_at of_x x k + form_at of_y y k
                                          - form_at of_sum z k)%number.

  (* The formula for the value at 1 may differ from that at 0, on a cell with equations. *)
  Definition height_at_end (j : nat) : number :=
    if (j =? pieces F)%nat then line F (pred j) (knot F j) else height F j.

  Definition check_equation (e : equation) (row : form) : bool :=
    match e with
    | AtF of_f =>
        check_place of_f (right_side F) &&&
        same_form cell (size L) row (form_at of_f (right_side F))
    | Period => same_form cell (size L) row (at_cut (run_count L))
    | AtSum i j of_x of_y of_sum =>
        let z := plus (knot F i) (knot F j) in
        let expected := plus (height F i) (height F j) in
        (i <=? pieces F)%nat &&& (j <=? pieces F)%nat &&&
        in_its_piece cell F z (fun k => [line F k z = expected]%number) &&&
        check_vertex of_x of_y of_sum (knot F i) (knot F j) z row
    | AtDifference i j of_x of_y of_sum =>
        let y := minus (knot F j) (knot F i) in
        let expected := minus (height_at_end j) (height F i) in
        (i <=? j)%nat &&& (j <=? i + pieces F)%nat &&&
        in_its_piece cell F y (fun k => [line F k y = expected]%number) &&&
        check_vertex of_x of_y of_sum (knot F i) y (knot F j) row
    end.

  Definition check_system (equations : list row) weights : bool :=
    every (fun '(Row e numbers) => check_equation e (listed numbers)) equations &&&
    only_zero cell (size L) (map (fun '(Row _ numbers) => listed numbers) equations) weights.
End Checks.

Section Meaning.
  Context {at_point : point}.

  Definition is_run (p : R -> R) (s low high : R) : Prop :=
    low <= high /\ forall x, low <= x <= high -> p x = p low + s * (x - low).

  Record lays_out (L : layout) (p : R -> R) (slopes : nat -> R) : Prop := {
    first_cut : value (cut L 0) = 0;
    last_cut : value (cut L (run_count L)) = 1;
    column_exists : forall r, (r < run_count L)%nat -> (column L r < size L)%nat;
    on_run : forall r, (r < run_count L)%nat ->
      is_run p (slopes (column L r)) (value (cut L r)) (value (cut L (S r))) }.
  Arguments first_cut {L p slopes}.
  Arguments last_cut {L p slopes}.
  Arguments column_exists {L p slopes}.
  Arguments on_run {L p slopes}.

  Context {cell : context} (Hcell : sound cell) {F : function} {pi : R -> R} (HF : describes F pi).
  Context {p : R -> R} (Hp : perturbation (value (right_side F)) pi p).
  Context {L : layout} {slopes : nat -> R} (HL : lays_out L p slopes).

  Local Notation meaning := (form_value slopes (size L)).

  Lemma along_value at_start r x : (r < run_count L)%nat ->
    meaning at_start = p (value (cut L r)) -> value (cut L r) <= value x <= value (cut L (S r)) ->
    meaning (along L at_start r x) = p (value x).
  Proof.
    intros Hr Hstart Hx. rewrite (proj2 (on_run HL r Hr) _ Hx), <- Hstart.
    rewrite (form_value_but_one _ _ _ at_start _ (column_exists HL r Hr)); unfold along.
    - rewrite Nat.eqb_refl. in_reals. ring.
    - now intros k _ ->%Nat.eqb_neq.
  Qed.

  Lemma at_cut_value r : (r <= run_count L)%nat -> meaning (at_cut L r) = p (value (cut L r)).
  Proof.
    induction r as [|r IH]; intro Hr.
    - rewrite (first_cut HL), (vanishes_at_0 Hp). apply form_value_zero. intros. apply HL.
    - apply along_value; [exact Hr | apply IH; lia|]. split; [apply (on_run HL r Hr) | lra].
  Qed.

  Lemma form_at_value {w x} :
    check_place cell L w x = true -> meaning (form_at L w x) = p (value x).
  Proof.
    intros [[Hr%Nat.ltb_lt Hlow]%both_true Hhigh]%both_true.
    apply (required_alone Hcell) in Hlow, Hhigh. unfold form_at.
    rewrite along_value; [| exact Hr | apply at_cut_value; lia | now split].
    destruct w; [reflexivity|]. apply (same_modulo_1 (stays_periodic Hp) (-1)). simpl. lra.
  Qed.

  Lemma check_vertex_sound {of_x of_y of_sum x y z row} :
    check_vertex cell L of_x of_y of_sum x y z row = true -> value z = value x + value y ->
    pi (value x) + pi (value y) = pi (value z) -> meaning row = 0.
  Proof.
    intros [[[Hx Hy]%both_true Hz]%both_true Hrow]%both_true Hsum Hadditive.
    rewrite (same_form_sound _ Hcell Hrow).
    rewrite (form_value_linear _ _ (form_at L of_sum z)
      (fun k => form_at L of_x x k + form_at L of_y y k)%number _ (-1)) by (intros; in_reals; ring).
    rewrite (form_value_linear _ _ (form_at L of_x x) (form_at L of_y y) (fun k => plus _ _) 1)
      by (intros; in_reals; ring).
    rewrite (form_at_value Hx), (form_at_value Hy), (form_at_value Hz). rewrite Hsum in *.
    rewrite <- (stays_additive Hp _ _ Hadditive). ring.
  Qed.

  Lemma has_value {x expected} :
    in_its_piece cell F x (fun k => [line F k x = expected]%number) = true ->
    0 <= value x <= 2 -> pi (value x) = value expected.
  Proof.
    intros Hcheck Hx. destruct (in_its_piece_sound Hcell HF Hcheck Hx) as (k & Hin & [Hline|[]]).
    now rewrite <- (line_value HF k x Hin).
  Qed.

  Lemma height_at_end_value j : value (height_at_end F j) = pi (value (knot F j)).
  Proof.
    unfold height_at_end. destruct (Nat.eqb_spec j (pieces F)) as [Hj|]; [|apply HF].
    destruct j as [|k]; [generalize (has_pieces (shape HF)); lia|].
    apply (line_value HF). generalize (knots_increase (shape HF) k). unfold in_piece. simpl. lra.
  Qed.

  Lemma check_equation_sound e row : check_equation cell F L e row = true -> meaning row = 0.
  Proof.
    destruct e as [of_f| |i j of_x of_y of_sum|i j of_x of_y of_sum]; cbn [check_equation].
    - intros [Hplace Hrow]%both_true.
      rewrite (same_form_sound _ Hcell Hrow), (form_at_value Hplace). apply Hp.
    - intro Hrow. rewrite (same_form_sound _ Hcell Hrow), at_cut_value, (last_cut HL) by lia.
      rewrite (same_modulo_1 (stays_periodic Hp) 1 1 0) by lra. apply Hp.
    - intros [[[Hi%Nat.leb_le Hj%Nat.leb_le]%both_true Hvalue]%both_true Hvertex]%both_true.
      apply (check_vertex_sound Hvertex); [reflexivity|]. rewrite (has_value Hvalue); in_reals.
      + now rewrite !(at_knot HF).
      + generalize (knot_in_period (shape HF) i Hi) (knot_in_period (shape HF) j Hj). lra.
    - intros [[[Hi%Nat.leb_le Hj%Nat.leb_le]%both_true Hvalue]%both_true Hvertex]%both_true.
      apply (check_vertex_sound Hvertex); [in_reals; ring|]. rewrite (has_value Hvalue); in_reals.
      + rewrite height_at_end_value, (at_knot HF). ring.
      + generalize (knots_monotone (shape HF) _ _ Hi) (knots_monotone (shape HF) _ _ Hj).
        rewrite (next_period (shape HF)). lra.
  Qed.

  Lemma flat_runs_vanish : (forall k, (k < size L)%nat -> slopes k = 0) ->
    forall r, (r <= run_count L)%nat -> forall x, 0 <= x <= value (cut L r) -> p x = 0.
  Proof.
    intro Hflat. induction r as [|r IH]; intros Hr x Hx.
    { rewrite (first_cut HL) in Hx. replace x with 0 by lra. apply Hp. }
    destruct (Rle_dec x (value (cut L r))); [apply IH; [lia | lra]|].
    rewrite (proj2 (on_run HL r Hr) x), (Hflat _ (column_exists HL r Hr)), <- at_cut_value
      by (lia || lra).
    rewrite form_value_at_zero by exact Hflat. ring.
  Qed.

  Theorem check_system_sound {equations weights} : check_system cell F L equations weights = true ->
    forall x, 0 <= x <= 1 -> p x = 0.
  Proof.
    intros [Hequations Hzero]%both_true. rewrite <- (last_cut HL).
    apply flat_runs_vanish; [|lia].
    apply (only_zero_sound _ Hcell Hzero), Forall_map, Forall_forall.
    intros [e row] Hin. exact (check_equation_sound e _ (every_true _ _ Hequations _ Hin)).
  Qed.
End Meaning.
