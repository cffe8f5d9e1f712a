(* Conditions on the signs of products, and statements that are built from them. *)
From Coq Require Import Classical.
From Igpprove Require Import Prelude Signs Polynomials.

Record condition := Condition { allowed : signs; factors : product }.

Definition denial (c : condition) : condition := Condition (complement (allowed c)) (factors c).
Definition nonzero (i : positive) : condition := Condition NonZero [i].

Inductive statement :=
  Always | Never | Is (c : condition) | And (a b : statement) | Or (a b : statement).

Definition all_of : list statement -> statement := fold_right And Always.
Definition any_of : list statement -> statement := fold_right Or Never.
Definition conjunction (cs : list condition) : statement := all_of (map Is cs).

Fixpoint negation (a : statement) : statement :=
  match a with
  | Always => Never
  | Never => Always
  | Is c => Is (denial c)
  | And a b => Or (negation a) (negation b)
  | Or a b => And (negation a) (negation b)
  end.

Section Truth.
  Context {parameters : assignment} {irreducible : factor_list}.

  Definition met (c : condition) : Prop := has_sign (allowed c) (product_value (factors c)).

  Fixpoint true_here (a : statement) : Prop :=
    match a with
    | Always => True
    | Never => False
    | Is c => met c
    | And a b => true_here a /\ true_here b
    | Or a b => true_here a \/ true_here b
    end.

  Lemma denial_sound c : met (denial c) <-> ~ met c.
  Proof. apply complement_sound. Qed.

  Lemma met_or_denied c : met c \/ met (denial c).
  Proof. rewrite denial_sound. apply classic. Qed.

  Lemma negation_sound a : true_here (negation a) <-> ~ true_here a.
  Proof. induction a; simpl; rewrite ?denial_sound; tauto. Qed.

  Lemma conjunction_sound cs : true_here (conjunction cs) <-> Forall met cs.
  Proof. induction cs; simpl; [split; auto | rewrite Forall_cons_iff; tauto]. Qed.

  Lemma any_of_sound {A} (option : A -> statement) xs :
    true_here (any_of (map option xs)) -> exists x, In x xs /\ true_here (option x).
  Proof. induction xs; simpl; firstorder. Qed.

  Lemma nonzero_sound divisors : Forall met (map nonzero divisors) -> product_value divisors <> 0.
  Proof.
    rewrite Forall_map, Forall_forall, product_nonzero. intros Hall i Hi.
    generalize (Hall i Hi). unfold met. simpl. lra.
  Qed.
End Truth.
