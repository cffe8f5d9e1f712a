(* The one rule of arithmetic: terms whose signs make their sum positive cannot add up to 0. *)
From Igpprove Require Import Prelude Signs Polynomials Statements.

(* An integer, times the products of some conditions, times the squares of those of others. *)
Record term := Term { multiplier : Z; plain : list condition; squared : list condition }.

Definition conditions_of (terms : list term) : list condition :=
  flat_map (fun t => plain t ++ squared t) terms.

Definition joint_signs : list condition -> signs :=
  fold_right (fun c => signs_of_product (allowed c)) Positive.

Definition signs_of_term (t : term) : signs :=
  signs_of_product (sign_of_integer (multiplier t))
    (signs_of_product (joint_signs (plain t)) (signs_of_square (joint_signs (squared t)))).

Section Identities.
  Context {parameters : assignment} {irreducible : factor_list}.

  Definition expansion (t : term) : polynomial :=
    let root := flat_map factors (squared t) in
    times_product (constant (multiplier t)) (flat_map factors (plain t) ++ root ++ root).

  Definition total : list term -> polynomial :=
    fold_right (fun t => add (expansion t)) (constant 0).
  Definition signs_of_total := fold_right (fun t => signs_of_sum (signs_of_term t)) Zero.

  Definition check_identity (terms : list term) : bool :=
    is_subset (signs_of_total terms) Positive &&& is_zero (total terms).

  Lemma joint_signs_sound cs :
    Forall met cs -> has_sign (joint_signs cs) (product_value (flat_map factors cs)).
  Proof.
    induction 1; [simpl; lra|]. cbn [flat_map]. rewrite product_value_app. now apply product_sound.
  Qed.

  Lemma signs_of_total_sound terms :
    Forall met (conditions_of terms) -> has_sign (signs_of_total terms) (evaluate (total terms)).
  Proof.
    induction terms as [|t terms IH]; [reflexivity|].
    intros [[Hplain Hsquared]%Forall_app Hothers]%Forall_app.
    cbn [total fold_right]. unfold expansion at 1. autorewrite with polynomials.
    apply sum_sound; [|now apply IH].
    unfold signs_of_term. auto using product_sound, square_sound, sign_of_sound, joint_signs_sound.
  Qed.

  Theorem check_identity_sound terms :
    check_identity terms = true -> ~ Forall met (conditions_of terms).
  Proof.
    intros [Hpositive Hzero%is_zero_sound]%both_true Hmet%signs_of_total_sound.
    apply (is_subset_sound _ Hpositive) in Hmet. simpl in Hmet. lra.
  Qed.
End Identities.
