(* A table of conditions that hold on a set, and what follows from it at once. *)
From Igpprove Require Import Prelude Signs Polynomials Statements Images.

(* Each condition is entered, and each question is read, with the solved variables gone. *)
Record table := Table {
  of_factors : numbered signs;
  of_products : list condition;
  solved : list substitution  (* the latest first *) }.

Definition empty_table : table := Table nothing [] [].

Definition projected (t : table) (c : condition) : condition := fold_right eliminated c (solved t).

Definition possible (known : numbered signs) : product -> signs :=
  fold_right (fun i => signs_of_product (get AnySign known i)) Positive.

Definition by_signs (known : numbered signs) (c : condition) : bool :=
  is_subset (possible known (factors c)) (allowed c).

(* Try each sign of each factor. The condition must hold, or one of the products fail. *)
Fixpoint by_cases (products : list condition) (c : condition) (known : numbered signs) open :=
  by_signs known c |||
  match open with
  | [] => some (fun other => by_signs known (denial other)) products
  | i :: later =>
      every (fun sign => if is_subset sign (get AnySign known i)
                         then by_cases products c (put i sign known) later else true)
        [Positive; Negative; Zero]
  end.

Definition follows (t : table) (c : condition) : bool :=
  let c := projected t c in by_cases (of_products t) c (of_factors t) (factors c).

Fixpoint follows_at_once (t : table) (a : statement) : bool :=
  match a with
  | Always => true
  | Never => follows t (Condition NoSign [])
  | Is c => follows t c
  | And a b => follows_at_once t a &&& follows_at_once t b
  | Or a b => follows_at_once t a ||| follows_at_once t b
  end.

Definition stored (c : condition) (t : table) : table :=
  let as_product c := Table (of_factors t) (c :: of_products t) (solved t) in
  if follows empty_table (denial c) then as_product (Condition NoSign [])  (* such as p * p < 0 *)
  else match factors c with
       | [i] => let left_over := intersection (get AnySign (of_factors t) i) (allowed c) in
                Table (put i left_over (of_factors t)) (of_products t) (solved t)
       | _ => as_product c
       end.

Definition enter (c : condition) (t : table) : table := stored (projected t c) t.
Definition enter_all (cs : list condition) (t : table) : table := fold_right enter t cs.

Definition entries (t : table) : list condition :=
  map (fun '(i, allowed) => Condition allowed [i]) (bindings (of_factors t)) ++ of_products t.

Definition solving (images : substitution) (t : table) : table :=
  fold_right (fun c => stored (eliminated images c)) (Table nothing [] (images :: solved t))
    (entries t).

Section Soundness.
  Context {parameters : assignment} {irreducible : factor_list}.

  Definition signs_fit (known : numbered signs) : Prop :=
    forall i, has_sign (get AnySign known i) (evaluate (factor i)).

  Record fits (t : table) : Prop := {
    factors_fit : signs_fit (of_factors t);
    products_fit : Forall met (of_products t);
    solved_fit : Forall applies (solved t) }.

  Lemma no_signs_fit : signs_fit nothing.
  Proof. intro i. now rewrite get_nothing. Qed.

  Lemma empty_table_fits : fits empty_table.
  Proof. split; [apply no_signs_fit | constructor..]. Qed.

  Lemma put_fits known i sign :
    signs_fit known -> has_sign sign (evaluate (factor i)) -> signs_fit (put i sign known).
  Proof.
    intros Hknown Hi.
    now refine (get_put (fun j s => has_sign s (evaluate (factor j))) _ _ _ _ _ _).
  Qed.

  Lemma projected_sound t c : fits t -> met (projected t c) <-> met c.
  Proof.
    intros [_ _ Hsolved]. unfold projected.
    induction Hsolved; simpl; [reflexivity | now rewrite eliminated_sound].
  Qed.

  Lemma by_signs_sound known c : signs_fit known -> by_signs known c = true -> met c.
  Proof.
    intros Hknown Hwithin. apply (is_subset_sound _ Hwithin). clear Hwithin.
    induction (factors c); cbn [possible fold_right product_value]; [simpl; lra|].
    now apply product_sound.
  Qed.

  Lemma by_cases_sound products c open : Forall met products ->
    forall known, signs_fit known -> by_cases products c known open = true -> met c.
  Proof.
    rewrite Forall_forall. intro Hproducts.
    induction open as [|i later IH]; intros known Hknown [Hsigns|Hcases]%either_true;
      try now apply (by_signs_sound known).
    - apply some_true in Hcases as (other & Hin & Hdenied).
      apply (by_signs_sound _ _ Hknown), denial_sound in Hdenied. now elim Hdenied; auto.
    - assert (exists sign, In sign [Positive; Negative; Zero] /\
                         has_sign sign (evaluate (factor i)))
        as (sign & Hin & Hsign).
      { destruct (Rtotal_order (evaluate (factor i)) 0) as [|[|]];
          [exists Negative | exists Zero | exists Positive]; simpl; auto. }
      apply (IH (put i sign known)); [now apply put_fits|].
      generalize (every_true _ _ Hcases sign Hin) (Hknown i).
      destruct Hin as [<-|[<-|[<-|[]]]], (get AnySign known i); simpl in *; auto; lra.
  Qed.

  Theorem follows_sound t c : fits t -> follows t c = true -> met c.
  Proof.
    intros Ht Hfollows. apply (projected_sound t c Ht).
    exact (by_cases_sound _ _ _ (products_fit t Ht) _ (factors_fit t Ht) Hfollows).
  Qed.

  Lemma all_follow t cs : fits t -> every (follows t) cs = true -> Forall met cs.
  Proof. intros Ht Hall. apply Forall_forall. eauto using follows_sound, every_true. Qed.

  Lemma follows_at_once_sound t a : fits t -> follows_at_once t a = true -> true_here a.
  Proof.
    intro Ht. induction a; cbn [follows_at_once true_here].
    - trivial.
    - exact (follows_sound t _ Ht).
    - exact (follows_sound t _ Ht).
    - intros [? ?]%both_true. auto.
    - intros [?|?]%either_true; auto.
  Qed.

  Lemma stored_fits c t : met c -> fits t -> fits (stored c t).
  Proof.
    intros Hc [Hfactors Hproducts Hsolved]. unfold stored. destruct follows eqn:Hdenied.
    { now apply (follows_sound _ _ empty_table_fits), denial_sound in Hdenied. }
    destruct (factors c) as [|i [|]] eqn:Hshape; split; simpl; auto.
    apply put_fits, intersection_sound; auto.
    unfold met in Hc. rewrite Hshape in Hc. simpl in Hc. now rewrite Rmult_1_r in Hc.
  Qed.

  Theorem enter_fits c t : met c -> fits t -> fits (enter c t).
  Proof. intros Hc Ht. apply stored_fits; [now apply projected_sound | exact Ht]. Qed.

  Lemma enter_all_fits cs t : Forall met cs -> fits t -> fits (enter_all cs t).
  Proof. induction 1; simpl; auto using enter_fits. Qed.

  Lemma entries_met t : fits t -> Forall met (entries t).
  Proof.
    intro Ht. apply Forall_app. split; [|apply Ht]. apply Forall_map, Forall_forall.
    intros [i allowed] <-%(get_listed AnySign). unfold met. simpl. rewrite Rmult_1_r. apply Ht.
  Qed.

  Theorem solving_fits images t : applies images -> fits t -> fits (solving images t).
  Proof.
    intros Happlies Ht. unfold solving. induction (entries_met t Ht); simpl.
    - split; [apply no_signs_fit | constructor | constructor; [exact Happlies | apply Ht]].
    - apply stored_fits; [now apply eliminated_sound | assumption].
  Qed.
End Soundness.
