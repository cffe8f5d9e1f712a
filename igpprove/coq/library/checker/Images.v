(* Solving an equation: where it holds, a polynomial has the sign of a product of simpler ones. *)
From Igpprove Require Import Prelude Signs Polynomials Statements.

(* An integer times a product. *)
Definition signed : Type := Z * product.

(* weight * leading * original = coefficient * result + quotient * equation. *)
Record elimination := Elimination {
  original : positive;
  solved_equation : positive;
  weight : positive;
  leading : product;
  coefficient : Z;
  result : product;
  quotient : horner }.

Definition substitution := numbered (option signed).

Definition signed_image (m : elimination) : signed :=
  (Z.sgn (coefficient m), result m ++ leading m).

Fixpoint substituted (images : substitution) (factors : product) : signed :=
  match factors with
  | [] => (1%Z, [])
  | i :: others =>
      let (sign, rest) := substituted images others in
      match get None images i with
      | None => (sign, i :: rest)
      | Some (own_sign, own) => ((own_sign * sign)%Z, own ++ rest)
      end
  end.

Definition eliminated (images : substitution) (c : condition) : condition :=
  let (sign, rest) := substituted images (factors c) in
  Condition (divided (allowed c) sign) (match sign with Z0 => [] | _ => rest end).

Section Images.
  Context {parameters : assignment} {irreducible : factor_list}.

  Definition check_image (m : elimination) : bool :=
    is_zero (add (times_product (constant (Zneg (weight m))) (original m :: leading m))
            (add (times_product (constant (coefficient m)) (result m))
                 (times_product (of_horner (quotient m)) [solved_equation m]))).

  (* Where the image says something. *)
  Definition premises (m : elimination) : list condition :=
    Condition Zero [solved_equation m] :: map nonzero (leading m).

  Definition has_sign_of (x : R) (y : signed) : Prop :=
    exists c, 0 < c /\ x = c * (IZR (fst y) * product_value (snd y)).

  Lemma elimination_sound m : check_image m = true -> Forall met (premises m) ->
    has_sign_of (evaluate (factor (original m))) (signed_image m).
  Proof.
    intros Hidentity%is_zero_sound [Hequation Hleading%nonzero_sound]%Forall_cons_iff.
    unfold met in Hequation. cbn [allowed factors has_sign] in Hequation.
    autorewrite with polynomials in Hidentity. rewrite Hequation in Hidentity.
    cbn [product_value] in Hidentity. rewrite IZR_NEG in Hidentity.
    assert (exists size, 0 < size /\ IZR (coefficient m) = size * IZR (Z.sgn (coefficient m)))
      as (size & Hsize & Hcoefficient).
    { pose proof (sign_of_sound (coefficient m)) as Hsign.
      destruct (coefficient m) as [|k|k]; cbn [sign_of_integer has_sign Z.sgn] in *;
        [exists 1 | exists (IZR (Zpos k)) | exists (- IZR (Zneg k))]; lra. }
    unfold has_sign_of, signed_image. cbn [fst snd]. rewrite product_value_app.
    set (a := product_value (leading m)) in *. set (w := IZR (Zpos (weight m))) in *.
    assert (Hscale : 0 < w * (a * a)) by (apply Rmult_lt_0_compat; [now apply IZR_lt | nra]).
    exists (size / (w * (a * a))). split; [now apply Rdiv_lt_0_compat|].
    apply (Rmult_eq_reg_l (w * a)); [|nra].
    transitivity (IZR (coefficient m) * product_value (result m)); [lra|].
    rewrite Hcoefficient. field. nra.
  Qed.

  Definition applies (images : substitution) : Prop :=
    forall i y, get None images i = Some y -> has_sign_of (evaluate (factor i)) y.

  Lemma substituted_sound images factors :
    applies images -> has_sign_of (product_value factors) (substituted images factors).
  Proof.
    intro Happlies. induction factors as [|i others (c & Hc & IH)]; [exists 1; simpl; lra|].
    cbn [substituted product_value]. rewrite IH. destruct substituted as [sign rest].
    destruct (get None images i) as [[own_sign own]|] eqn:Himage.
    - destruct (Happlies _ _ Himage) as (d & Hd & ->). exists (c * d). cbn [fst snd].
      rewrite mult_IZR, product_value_app. split; [nra | ring].
    - exists c. simpl. split; [exact Hc | ring].
  Qed.

  Lemma eliminated_sound images c : applies images -> met (eliminated images c) <-> met c.
  Proof.
    intro Happlies. destruct (substituted_sound images (factors c) Happlies) as (d & Hd & Hvalue).
    unfold eliminated, met. destruct substituted as [sign rest]. cbn [allowed factors fst snd] in *.
    rewrite Hvalue, (scaled_sign _ d), divided_sound by exact Hd.
    destruct sign; now rewrite ?Rmult_0_l.
  Qed.
End Images.
