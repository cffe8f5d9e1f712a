(* Formulas and conditions as the statement writes them, and what they say of signs. *)
From Igpprove Require Import Prelude Comparisons Signs Polynomials Fractions Statements Cells.

(* A residue names the factored form of a formula among the certificate's numbers. *)
Inductive formula :=
| Symbol (i : positive)
| Literal (z : Z)
| Opposite (x : formula)
| Sum (x y : formula)
| Difference (x y : formula)
| Product (x y : formula)
| Quotient (x y : formula) (residue_of_y : Z)
| Power (x : formula) (exponent : nat)
| Reduced (x : formula) (residue : Z).  (* x, but in lowest terms from here on *)

Inductive written :=
| Trivial
| Compare (x : formula) (relation : signs) (y : formula) (residue_of_gap : Z) (divisors : product)
| Conjoined (a b : written)
| Disjoined (a b : written)
| Negated (a : written).

Definition related (relation : signs) (x y : R) : Prop :=
  match relation with
  | Negative => x < y | NonPositive => x <= y | Zero => x = y
  | Positive => x > y | NonNegative => x >= y | NonZero => x <> y
  | NoSign => False | AnySign => True
  end.

Section Formulas.
  Context {parameters : assignment} {irreducible : factor_list} {numbers : number_list}.

  Fixpoint real (x : formula) : R :=
    match x with
    | Symbol i => parameter i
    | Literal z => IZR z
    | Opposite x => - real x
    | Sum x y => real x + real y
    | Difference x y => real x - real y
    | Product x y => real x * real y
    | Quotient x y _ => real x / real y
    | Power x n => real x ^ n
    | Reduced x _ => real x
    end.

  Fixpoint truth (a : written) : Prop :=
    match a with
    | Trivial => True
    | Compare x relation y _ _ => related relation (real x) (real y)
    | Conjoined a b => truth a /\ truth b
    | Disjoined a b => truth a \/ truth b
    | Negated a => ~ truth a
    end.

  Definition inverse (x : factored) : fraction :=
    expanded (Factored (Z.sgn (multiple x) * Zpos (divisor x)) (below x)
                (Z.to_pos (Z.abs (multiple x))) (above x)).

  (* It trusts the residues, which [is_right] confirms. *)
  Fixpoint as_fraction (x : formula) : fraction :=
    match x with
    | Symbol i => whole (variable i)
    | Literal z => whole (constant z)
    | Opposite x => opposite_of (as_fraction x)
    | Sum x y => sum_of (as_fraction x) (as_fraction y)
    | Difference x y => difference_of (as_fraction x) (as_fraction y)
    | Product x y => product_of (as_fraction x) (as_fraction y)
    | Quotient x _ residue => product_of (as_fraction x) (inverse (fst (looked_up residue)))
    | Power x n => Nat.iter n (product_of (as_fraction x)) (whole (constant 1))
    | Reduced _ residue => snd (looked_up residue)
    end.

  Fixpoint is_right (divisors : product) (x : formula) : bool :=
    let is_listed_as y residue := agree divisors (as_fraction y) (snd (looked_up residue)) in
    match x with
    | Symbol _ | Literal _ => true
    | Opposite x | Power x _ => is_right divisors x
    | Sum x y | Difference x y | Product x y => is_right divisors x &&& is_right divisors y
    | Quotient x y residue =>
        let found := fst (looked_up residue) in
        is_right divisors x &&& (is_right divisors y &&& is_listed_as y residue) &&&
        negb (multiple found =? 0)%Z &&& among divisors (below found)
    | Reduced x residue => is_right divisors x &&& is_listed_as x residue
    end.

  Fixpoint is_read_right (a : written) : bool :=
    match a with
    | Trivial => true
    | Compare x _ y residue divisors =>
        is_right divisors (Reduced (Difference x y) residue) &&&
        among divisors (below (fst (looked_up residue)))
    | Conjoined a b | Disjoined a b => is_read_right a &&& is_read_right b
    | Negated a => is_read_right a
    end.

  Fixpoint as_statement (a : written) : statement :=
    match a with
    | Trivial => Always
    | Compare _ relation _ residue _ => Is (sign_condition relation (fst (looked_up residue)))
    | Conjoined a b => And (as_statement a) (as_statement b)
    | Disjoined a b => Or (as_statement a) (as_statement b)
    | Negated a => negation (as_statement a)
    end.

  (* No divisor is zero in any part that matters, read from left to right. *)
  Fixpoint defined (a : written) : statement :=
    match a with
    | Trivial => Always
    | Compare _ _ _ _ divisors => conjunction (map nonzero divisors)
    | Conjoined a b => And (defined a) (Or (negation (as_statement a)) (defined b))
    | Disjoined a b => And (defined a) (defined b)
    | Negated a => defined a
    end.

  (* The goal holds wherever the premise does. *)
  Definition under (premise : written) (goal : statement) : statement :=
    And (defined premise) (Or (negation (as_statement premise)) goal).

  Hypothesis Hnumbers : expansions_right.

  Lemma inverse_represents x : multiple x <> 0%Z -> product_value (below x) <> 0 ->
    represents (inverse x) (/ factored_value x).
  Proof.
    intros Hmultiple Hbelow. unfold represents, factored_value.
    cbn [inverse expanded numerator scale denominator multiple above divisor below].
    autorewrite with polynomials. rewrite mult_IZR. intro Habove.
    pose proof (positive_nonzero (divisor x)).
    destruct (multiple x) as [|k|k]; [contradiction|..]; cbn [Z.abs Z.to_pos Z.sgn];
      rewrite ?(IZR_NEG k); pose proof (positive_nonzero k); field; repeat split; lra.
  Qed.

  Lemma is_right_sound divisors x : product_value divisors <> 0 ->
    is_right divisors x = true -> represents (as_fraction x) (real x).
  Proof.
    intro Hdivisors. pose proof (looked_up_represents Hnumbers) as Hlisted.
    induction x
      as [i|z|x IHx|x IHx y IHy|x IHx y IHy|x IHx y IHy|x IHx y IHy residue|x IHx n|x IHx residue];
      cbn [is_right as_fraction real].
    - rewrite <- evaluate_variable. intros _. apply whole_represents.
    - intros _. apply (whole_represents (constant z)).
    - auto using opposite_represents.
    - intros [? ?]%both_true. auto using sum_represents.
    - intros [? ?]%both_true. auto using difference_represents.
    - intros [? ?]%both_true. auto using product_represents.
    - intros [[[Hx [Hy Hagree]%both_true]%both_true Hmultiple]%both_true Hbelow]%both_true.
      apply product_represents; [auto|].
      rewrite (agree_sound _ _ _ _ _ Hagree Hdivisors (IHy Hy) (Hlisted residue)).
      apply inverse_represents;
        [now apply Z.eqb_neq, negb_true_iff | now apply (among_nonzero divisors)].
    - intro Hx.
      induction n; [apply (whole_represents (constant 1)) | apply product_represents; auto].
    - intros [Hx Hagree]%both_true.
      now rewrite (agree_sound _ _ _ _ _ Hagree Hdivisors (IHx Hx) (Hlisted residue)).
  Qed.

  Lemma reduced_value divisors x residue : product_value divisors <> 0 ->
    is_right divisors (Reduced x residue) = true -> real x = given residue.
  Proof.
    intros Hdivisors [Hx Hagree]%both_true. apply (agree_sound _ _ _ _ _ Hagree Hdivisors).
    - now apply (is_right_sound divisors).
    - apply (looked_up_represents Hnumbers).
  Qed.

  Theorem as_statement_sound a :
    is_read_right a = true -> true_here (defined a) -> (truth a <-> true_here (as_statement a)).
  Proof.
    induction a as [|x relation y residue divisors|a IHa b IHb|a IHa b IHb|a IHa];
      cbn [is_read_right defined truth as_statement true_here]; rewrite ?negation_sound.
    - tauto.
    - intros [Hgap Hbelow]%both_true Hdivisors%conjunction_sound%nonzero_sound.
      unfold met. cbn [sign_condition allowed factors].
      rewrite factored_sign by now apply (among_nonzero divisors).
      change (factored_value _) with (given residue).
      rewrite <- (reduced_value _ _ _ Hdivisors Hgap).
      destruct relation; simpl; lra.
    - intros [? ?]%both_true. tauto.
    - intros [? ?]%both_true. tauto.
    - tauto.
  Qed.

  Theorem under_sound premise goal :
    is_read_right premise = true -> truth premise -> true_here (under premise goal) ->
    true_here goal.
  Proof.
    intros Hread Hpremise [Hdefined [Hfalse%negation_sound|Hgoal]]; [|exact Hgoal].
    now apply as_statement_sound in Hpremise.
  Qed.
End Formulas.
