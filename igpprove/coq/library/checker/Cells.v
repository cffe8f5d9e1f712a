(* The context of a cell: a comparison is looked up in factored form, and its sign read off. *)
From Igpprove Require Import Prelude Comparisons Signs Polynomials.
From Igpprove Require Import Fractions Statements Tables Proofs.

(* The certificate lists each number that it needs, with its residue. *)
Inductive listed_number := Number (residue : Z) (x : factored).
Class number_list := numbers_listed : numbered (option (factored * fraction)).

Definition key (residue : Z) : positive := Z.to_pos (residue + 1).

(* The steps that make the table of a cell. *)
Inductive preparation :=
| Ready
| Establish (c : condition) (otherwise : proof) (rest : preparation)
| Eliminate (images : list positive) (rest : preparation).

(* One of the conditions holds. *)
Record clause := Clause { options : list condition; clause_proof : proof }.

Record cell_proof := CellProof {
  preparing : preparation;
  clauses : list clause;
  divisors : product  (* the factors of all denominators *) }.

Definition as_sign (c : comparison) : number * signs :=
  match c with
  | Less x y => (minus x y, Negative)
  | AtMost x y => (minus x y, NonPositive)
  | Equal x y => (minus x y, Zero)
  | Unequal x y => (minus x y, NonZero)
  end.

Definition zero : factored := Factored 0 [] 1 [].

Definition sign_condition (allowed : signs) (x : factored) : condition :=
  Condition (divided allowed (multiple x)) (above x ++ below x).

Section Cells.
  Context {parameters : assignment} {irreducible : factor_list}.

  Definition by_residue : list listed_number -> number_list :=
    let with_number residue x := put (key residue) (Some (x, expanded x)) in
    fold_right (fun '(Number residue x) numbers =>
      with_number residue x
        (with_number (wrapped (- residue)) (Factored (- multiple x) (above x) (divisor x) (below x))
           numbers)) (with_number 0%Z zero nothing).

  Context {numbers : number_list}.

  Definition is_listed (residue : Z) : bool :=
    if get None numbers_listed (key residue) then true else false.

  Definition looked_up (residue : Z) : factored * fraction :=
    match get None numbers_listed (key residue) with Some x => x | None =>
        (zero, expanded zero) end.

  Definition expansions_right : Prop :=
    forall residue, snd (looked_up residue) = expanded (fst (looked_up residue)).

  Fixpoint fraction_of (x : number) : fraction :=
    match x with
    | Given residue => snd (looked_up residue)
    | Integer z => whole (constant z)
    | Plus x y _ => sum_of (fraction_of x) (fraction_of y)
    | Minus x y _ => difference_of (fraction_of x) (fraction_of y)
    | Times x y _ => product_of (fraction_of x) (fraction_of y)
    end.

  Definition condition_of (c : comparison) : condition :=
    let (gap, allowed) := as_sign c in sign_condition allowed (fst (looked_up (residue_of gap))).

  Definition seems_listed (c : comparison) : bool := is_listed (residue_of (fst (as_sign c))).

  (* This is the costly part, so it is left until the answer depends on it. *)
  Definition is_confirmed (divisors : product) (c : comparison) : bool :=
    let gap := fst (as_sign c) in
    let (found, expansion) := looked_up (residue_of gap) in
    among divisors (below found) &&& agree divisors (fraction_of gap) expansion.

  (* A proved clause would fail if all these conditions did. *)
  Definition by_clause (t : table) (clauses : list clause) (cs : list condition) : bool :=
    let denied := enter_all (map denial cs) t in
    some (fun proved => every (follows denied) (map denial (options proved))) clauses.

  Definition context_of (t : table) (p : cell_proof) : context :=
    let confirmed := is_confirmed (divisors p) in
    let grants c := seems_listed c &&& follows t (condition_of c) &&& confirmed c in
    let settled cs := by_clause t (clauses p) (map condition_of cs) in
    {| grants := grants;
       require cs := some grants cs |||
                     let cs :=
                       filter seems_listed cs in settled cs &&& settled (filter confirmed cs) |}.

  Fixpoint prepared (known : citable) (t : table) (preparing : preparation) : option table :=
    match preparing with
    | Ready => Some t
    | Establish c otherwise rest =>
        if proves known (enter (denial c) t) Never otherwise
        then prepared known (enter c t) rest else None
    | Eliminate images rest => prepared known (solve known images t) rest
    end.

  Definition check_clauses (known : citable) (t : table) (p : cell_proof) : bool :=
    every (fun c => proves known t (any_of (map Is (options c))) (clause_proof c)) (clauses p) &&&
    every (fun i => follows t (nonzero i) ||| by_clause t (clauses p) [nonzero i]) (divisors p).

  Definition checked_context (known : citable) (t : table) (p : cell_proof) : option context :=
    match prepared known t (preparing p) with
    | Some t => if check_clauses known t p then Some (context_of t p) else None
    | None => None
    end.

  #[export] Instance point_of_parameters : point :=
    fun residue => factored_value (fst (looked_up residue)).

  Hypothesis Hnumbers : expansions_right.

  Lemma looked_up_represents residue : represents (snd (looked_up residue)) (given residue).
  Proof. rewrite Hnumbers. apply expanded_represents. Qed.

  Lemma fraction_of_represents x : represents (fraction_of x) (value x).
  Proof.
    induction x; cbn [fraction_of value];
      auto using looked_up_represents, sum_represents, difference_represents, product_represents.
    apply (whole_represents (constant z)).
  Qed.

  Lemma is_confirmed_sound divisors c : product_value divisors <> 0 ->
    is_confirmed divisors c = true -> met (condition_of c) -> holds c.
  Proof.
    intro Hdivisors. unfold is_confirmed, condition_of.
    assert (Hsign : has_sign (snd (as_sign c)) (value (fst (as_sign c))) -> holds c)
      by (destruct c; simpl; lra).
    destruct (as_sign c) as [gap allowed]. cbn [fst snd] in *.
    generalize (looked_up_represents (residue_of gap)). unfold given, point_of_parameters.
    destruct looked_up as [found expansion]. intros Hfound [Hbelow Hagree]%both_true Hmet.
    apply Hsign.
    rewrite (agree_sound _ _ _ _ _ Hagree Hdivisors (fraction_of_represents gap) Hfound).
    apply factored_sign; [exact (among_nonzero _ _ Hbelow Hdivisors) | exact Hmet].
  Qed.

  Lemma by_clause_sound t clauses cs : fits t ->
    (forall c, In c clauses -> true_here (any_of (map Is (options c)))) ->
    by_clause t clauses cs = true -> Exists met cs.
  Proof.
    intros Ht Hclauses (proved & (c & Hc & Hmet)%Hclauses%any_of_sound & Hall)%some_true.
    assert (Exists met cs \/ Forall met (map denial cs)) as [|Hdenied]; [|assumption|].
    { clear. induction cs as [|c cs [|]]; simpl; auto. destruct (met_or_denied c); auto. }
    apply all_follow in Hall; [|now apply enter_all_fits].
    rewrite Forall_map, Forall_forall in Hall.
    now apply Hall, denial_sound in Hc.
  Qed.

  Context {known : citable} (Hknown : established known).

  Lemma prepared_fits preparing last : forall t, fits t -> prepared known t preparing = Some last ->
    fits last.
  Proof.
    induction preparing as [|c otherwise rest IH|images rest IH]; intros t Ht; cbn [prepared].
    - now intros [= <-].
    - destruct proves eqn:Hproof; [|discriminate]. apply IH, enter_fits; [|exact Ht].
      destruct (met_or_denied c) as [|Hdenied]; [assumption|].
      elim (proves_sound _ _ Hknown _ _ (enter_fits _ _ Hdenied Ht) Hproof).
    - now apply IH, solve_fits.
  Qed.

  Lemma context_of_sound t p : fits t -> check_clauses known t p = true -> sound (context_of t p).
  Proof.
    intros Ht [Hproofs Hnonzero]%both_true.
    pose proof (fun cs => by_clause_sound t (clauses p) cs Ht
      (fun c Hc => proves_sound _ _ Hknown _ _ Ht (every_true _ _ Hproofs c Hc))) as Hclauses.
    assert (Hdivisors : product_value (divisors p) <> 0).
    { apply nonzero_sound, Forall_map, Forall_forall.
      intros i [Hfollows|Hclause%Hclauses]%(every_true _ _ Hnonzero)%either_true.
      - now apply (follows_sound t).
      - apply Exists_exists in Hclause as (c & [<-|[]] & Hmet). exact Hmet. }
    assert (Hgrants : forall c, grants (context_of t p) c = true -> holds c).
    { intros c [[_ Hfollows]%both_true Hconfirmed]%both_true.
      now apply (is_confirmed_sound _ _ Hdivisors Hconfirmed), (follows_sound t). }
    split; [exact Hgrants|]. intros cs Hrequired.
    enough (exists c, In c cs /\ holds c) as (c & Hin & Hholds).
    { clear Hrequired. induction cs; simpl in *; intuition congruence. }
    apply either_true in Hrequired
      as [(c & Hin & Hc)%some_true|[_ Hclause%Hclauses]%both_true]; [eauto|].
    apply Exists_map,
    Exists_exists in Hclause as (c & [[Hin _]%filter_In Hconfirmed]%filter_In & Hmet).
    eauto using is_confirmed_sound.
  Qed.

  Theorem checked_context_sound t p cell : fits t -> checked_context known t p = Some cell ->
    sound cell.
  Proof.
    unfold checked_context. intro Ht. destruct prepared as [last|] eqn:Hsteps; [|discriminate].
    destruct check_clauses eqn:Hclauses; [|discriminate]. intros [= <-].
    apply context_of_sound; [exact (prepared_fits _ _ _ Ht Hsteps) | exact Hclauses].
  Qed.
End Cells.

Lemma by_residue_right {irreducible : factor_list} xs : expansions_right (numbers := by_residue xs).
Proof.
  set (right (_ : positive) x := forall y, x = Some y -> snd y = expanded (fst y)).
  assert (Hall : forall i, right i (get None (by_residue xs) i)).
  { induction xs as [|[residue x] xs IH]; cbn [by_residue fold_right];
      repeat (apply (get_put right); [now intros y [= <-]|]); [|exact IH].
    intros i y. now rewrite get_nothing. }
  intro residue. unfold looked_up. destruct get eqn:Hfound; [exact (Hall _ _ Hfound) | reflexivity].
Qed.
