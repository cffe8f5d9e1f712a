(* The numbers that a witness is checked on, and how a lemma states what it needs of them. *)
From Igpprove Require Import Prelude.

(* A number is a formula in the parameters. Its residue is its value at some point, modulo a prime.
   The checker looks a formula up by its residue, and then confirms what it has found, so no proof
   depends on a residue. *)
Inductive number :=
| Given (residue : Z)
| Integer (z : Z)
| Plus (x y : number) (residue : Z)
| Minus (x y : number) (residue : Z)
| Times (x y : number) (residue : Z).

Definition prime : Z := 8796093022151.

Definition residue_of (x : number) : Z :=
  match x with
  | Integer z => z mod prime
  | Given r | Plus _ _ r | Minus _ _ r | Times _ _ r => r
  end.

Definition wrapped (r : Z) : Z := if (r <? 0)%Z then r + prime else r.
Definition plus x y := Plus x y (wrapped (residue_of x + residue_of y - prime)).
Definition minus x y := Minus x y (wrapped (residue_of x - residue_of y)).
Definition times x y := Times x y (residue_of x * residue_of y mod prime).

Inductive comparison :=
| Less (x y : number) | AtMost (x y : number) | Equal (x y : number) | Unequal (x y : number).

Declare Scope number_scope.
Delimit Scope number_scope with number.
Bind Scope number_scope with number comparison.
Notation "0" := (Integer 0) : number_scope.
Notation "1" := (Integer 1) : number_scope.
Infix "+" := plus : number_scope.
Infix "-" := minus : number_scope.
Infix "*" := times : number_scope.
Infix "<" := Less : number_scope.
Infix "<=" := AtMost : number_scope.
Infix "=" := Equal : number_scope.
Infix "<>" := Unequal : number_scope.

(* What is known on a cell. [require] says that one of several comparisons holds, by a proof if need
   be. [grants] only reads the cell's signs, and is cheap enough to search with. *)
Record context := { grants : comparison -> bool; require : list comparison -> bool }.

(* One point of the cell gives each number a value. *)
Class point := given : Z -> R.

Section Values.
  Context {at_point : point}.

  Fixpoint value (x : number) : R :=
    match x with
    | Given residue => given residue
    | Integer z => IZR z
    | Plus x y _ => value x + value y
    | Minus x y _ => value x - value y
    | Times x y _ => value x * value y
    end.

  Definition holds (c : comparison) : Prop :=
    match c with
    | Less x y => value x < value y
    | AtMost x y => value x <= value y
    | Equal x y => value x = value y
    | Unequal x y => value x <> value y
    end.

  Fixpoint one_holds (cs : list comparison) : Prop :=
    match cs with [] => False | c :: others => holds c \/ one_holds others end.

  Lemma one_holds_app cs ds : one_holds (cs ++ ds) <-> one_holds cs \/ one_holds ds.
  Proof. induction cs; simpl; tauto. Qed.

  Lemma one_holds_map {A} (c : A -> comparison) xs :
    one_holds (map c xs) -> exists x, In x xs /\ holds (c x).
  Proof.
    induction xs as [|x xs IH]; simpl; [tauto|]. intros [Hhere|Hlater]; [eauto|].
    destruct (IH Hlater) as (y & Hy & Hholds). eauto.
  Qed.

  Record sound (cell : context) : Prop := {
    granted : forall c, grants cell c = true -> holds c;
    required : forall cs, require cell cs = true -> one_holds cs }.
End Values.
Arguments granted {at_point cell} _ {c}.
Arguments required {at_point cell} _ {cs}.

Lemma required_alone {at_point : point} {cell} (Hcell : sound cell) {c} :
  require cell [c] = true -> holds c.
Proof. now intros [Hholds|[]]%(required Hcell). Qed.

(* Turns comparisons of numbers into statements about reals. *)
Ltac in_reals := cbn [one_holds holds value plus minus times app] in *.
