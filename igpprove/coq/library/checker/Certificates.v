(* From a certificate that passes the checks to a theorem about the formulas of a statement. *)
From Coq Require Import Classical.
From Igpprove Require Import Prelude Comparisons Polynomials Statements Images Tables Proofs.
From Igpprove Require Import Cells Formulas Trees.

(* What all proofs about one set of parameters share. *)
Record algebra :=
  Algebra { irreducible : factor_list; numbers : number_list; citing : option citable }.

Definition algebra_of polynomials listed images lemmas : algebra :=
  let irreducible : factor_list := numbered_from 1 (map of_horner polynomials) in
  Algebra irreducible (by_residue listed) (checked_lemmas images lemmas).

Definition is_algebra (A : algebra) : Prop :=
  exists polynomials listed images lemmas, A = algebra_of polynomials listed images lemmas.

Lemma algebra_of_is_algebra polynomials listed images lemmas :
  is_algebra (algebra_of polynomials listed images lemmas).
Proof. now exists polynomials, listed, images, lemmas. Qed.

Record root := Root { region : list condition; cells : tree }.

Record family := Family {
  domain : written;
  its_f : formula;
  breakpoints : list formula;
  values : list formula;
  denominators : product;
  roots : list root;
  cover : proof  (* in the domain no denominator is zero, and each point is in a root *) }.

(* Where some hypotheses hold, so does a statement that only cells with the conclusion meet. *)
Record direction := Direction { stated : statement; link : proof; by_roots : list argument }.

Definition assigned (xs : list R) : assignment := fun i => nth (pred (Pos.to_nat i)) xs 0.

Definition as_number (x : formula) : number :=
  match x with Reduced _ residue => Given residue | _ => Integer 0 end.

Definition contrary (c : conclusion) : conclusion :=
  match c with
  | IsMinimal => IsNotMinimal | IsNotMinimal => IsMinimal
  | IsExtreme => IsNotExtreme | IsNotExtreme => IsExtreme
  end.

Section Certificates.
  Variable A : algebra.
  #[local] Instance its_factors : factor_list := irreducible A.
  #[local] Instance its_numbers : number_list := numbers A.

  Definition citing_all (check : citable -> bool) : bool :=
    match citing A with Some known => check known | None => false end.

  Definition check_under (premise : written) (goal : statement) (p : proof) : bool :=
    is_read_right premise &&&
    citing_all (fun known => proves known empty_table (under premise goal) p).

  Definition check_implication (premise consequence : written) (p : proof) : bool :=
    is_read_right consequence &&& check_under premise (under (Negated consequence) Never) p.

  Definition is_a_number (divisors : product) (x : formula) : bool :=
    match x with Reduced _ _ => is_right divisors x | _ => false end.

  Definition check_family (F : family) : bool :=
    every (is_a_number (denominators F)) (its_f F :: breakpoints F ++ values F) &&&
    check_under (domain F)
      (And (conjunction (map nonzero (denominators F)))
           (any_of (map (fun r => conjunction (region r)) (roots F)))) (cover F) &&&
    citing_all (fun known => every (fun r =>
      check_tree known (as_number (its_f F)) (map as_number (breakpoints F))
        (map as_number (values F))
        (enter_all (region r) empty_table) false (cells r)) (roots F)).

  Definition check_direction (F : family) (hypotheses : written) (c : conclusion) (d : direction) :=
    is_read_right hypotheses &&& check_under (domain F) (under hypotheses (stated d)) (link d) &&&
    Nat.eqb (length (roots F)) (length (by_roots d)) &&&
    citing_all (fun known =>
      every (fun '(r, a) => argues known (stated d) c (enter_all (region r) empty_table)
        (cells r) a)
        (combine (roots F) (by_roots d))).

  Hypothesis HA : is_algebra A.
  Variable xs : list R.
  #[local] Instance its_parameters : assignment := assigned xs.

  Lemma numbers_right : expansions_right.
  Proof.
    unfold its_factors, its_numbers. destruct HA as (? & ? & ? & ? & ->). apply by_residue_right.
  Qed.

  Lemma citing_all_sound check :
    citing_all check = true -> exists known, established known /\ check known = true.
  Proof.
    unfold citing_all, its_factors. destruct HA as (? & ? & ? & ? & ->).
    cbn [citing irreducible algebra_of].
    destruct checked_lemmas as [known|] eqn:Hlemmas; [|discriminate].
    eauto using checked_lemmas_sound.
  Qed.

  Lemma check_under_sound {premise goal p} :
    check_under premise goal p = true -> truth premise -> true_here goal.
  Proof.
    intros [Hread (known & Hknown & Hproof)%citing_all_sound]%both_true Hpremise.
    apply (under_sound numbers_right _ _ Hread Hpremise).
    exact (proves_sound _ _ Hknown _ _ empty_table_fits Hproof).
  Qed.

  Theorem implication_sound {premise consequence p} :
    check_implication premise consequence p = true -> truth premise -> truth consequence.
  Proof.
    intros [Hread Hcheck]%both_true Hpremise. apply NNPP. intro Hfalse.
    exact (under_sound numbers_right (Negated consequence) _ Hread Hfalse
             (check_under_sound Hcheck Hpremise)).
  Qed.

  Lemma is_a_number_sound divisors x :
    product_value divisors <> 0 -> is_a_number divisors x = true -> value (as_number x) = real x.
  Proof.
    intro Hnonzero. destruct x; try discriminate. intro Hright.
    symmetry. exact (reduced_value numbers_right _ _ _ Hnonzero Hright).
  Qed.

  Definition about (F : family) (c : conclusion) : Prop :=
    concluded c (real (its_f F)) (from_values (map real (breakpoints F)) (map real (values F))).

  Context {F : family} (HF : check_family F = true) (Hdomain : truth (domain F)).

  Theorem if_sound {hypotheses c d} :
    check_direction F hypotheses c d = true -> truth hypotheses -> about F c.
  Proof.
    apply both_true in HF
      as [[Hformulas Hcover]%both_true (known & Hknown & Htrees)%citing_all_sound].
    intros [[[Hread Hlink]%both_true Hcount%Nat.eqb_eq]%both_true Hargues]%both_true Hhypotheses.
    apply citing_all_sound in Hargues as (cited & Hcited & Hargues).
    destruct (check_under_sound Hcover Hdomain)
      as [Hdefined%conjunction_sound%nonzero_sound
        (r & Hr & Hregion%conjunction_sound)%any_of_sound].
    pose proof (enter_all_fits _ _ Hregion empty_table_fits) as Hfits.
    pose proof (fun x Hx => is_a_number_sound _ x Hdefined (every_true _ _ Hformulas x Hx))
      as Hsame.
    unfold about. rewrite <- (Hsame (its_f F)) by auto with datatypes.
    rewrite <- !(map_ext_in (fun x => value (as_number x)) real) by auto with datatypes.
    rewrite <- !(map_map as_number value).
    assert (exists a, In (r, a) (combine (roots F) (by_roots d))) as [a Ha].
    { destruct (In_nth _ _ r Hr) as (k & Hk & Hnth). exists (nth k (by_roots d) ByVerdict).
      rewrite <- Hnth, <- combine_nth by exact Hcount. apply nth_In. rewrite combine_length. lia. }
    refine (argues_sound _ _ _ _ Hcited (stated d) c a _ _ _ Hfits _ (every_true _ _ Hargues _ Ha)).
    - exact (under_sound numbers_right _ _ Hread Hhypotheses (check_under_sound Hlink Hdomain)).
    - refine (check_tree_sound _ _ _ _ numbers_right Hknown _ _ _ Hfits _
        (every_true _ _ Htrees r Hr)).
      discriminate.
  Qed.

  Theorem only_if_sound conditions c {d} :
    check_direction F (Negated conditions) (contrary c) d = true -> about F c -> truth conditions.
  Proof.
    intros Hcheck Hconcluded. apply NNPP. intro Hfalse.
    pose proof (if_sound Hcheck Hfalse) as Hcontrary.
    destruct c; contradiction.
  Qed.
End Certificates.

(* A theorem that was searched in other parameters, on the part of the domain that is inside. *)
Lemma in_two_parts {domain inside leads_back goal : Prop} :
  (domain /\ inside -> leads_back) -> (leads_back -> domain /\ inside -> goal) ->
  (domain /\ ~ inside -> goal) -> domain -> goal.
Proof. tauto. Qed.
