(* Polynomials with integer coefficients. Their arithmetic is that of the tactic lra. *)
From Coq Require Import FMapPositive EnvRing RingMicromega RMicromega.
From Igpprove Require Import Prelude.

Class assignment := parameter : positive -> R.

Definition polynomial := Pol Z.
Definition constant : Z -> polynomial := @Pc Z.
Definition variable (i : positive) : polynomial :=
  norm 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Z.eqb (PEX i).
Definition add : polynomial -> polynomial -> polynomial := padd 0%Z Z.add Z.eqb.
Definition multiply : polynomial -> polynomial -> polynomial := pmul 0%Z 1%Z Z.add Z.mul Z.eqb.
Definition is_zero (p : polynomial) : bool := match p with Pc 0%Z => true | _ => false end.

(* As a certificate writes one: [Horner p i q] is p * x_i + q. *)
Inductive horner := Constant (z : Z) | Horner (p : horner) (i : positive) (q : horner).

Fixpoint of_horner (h : horner) : polynomial :=
  match h with
  | Constant z => constant z
  | Horner p i q => add (multiply (of_horner p) (variable i)) (of_horner q)
  end.

(* Lists of a certificate are numbered from 1. *)
Definition numbered := PositiveMap.t.
Definition nothing {A} : numbered A := PositiveMap.empty A.
Definition put {A} : positive -> A -> numbered A -> numbered A := @PositiveMap.add A.
Definition get {A} (default : A) (items : numbered A) (i : positive) : A :=
  match PositiveMap.find i items with Some x => x | None => default end.
Definition bindings {A} : numbered A -> list (positive * A) := @PositiveMap.elements A.
Fixpoint numbered_from {A} (first : positive) (xs : list A) : numbered A :=
  match xs with
  | [] => nothing
  | x :: later => put first x (numbered_from (Pos.succ first) later)
  end.

Lemma get_nothing {A} (default : A) i : get default nothing i = default.
Proof. unfold get, nothing. now rewrite PositiveMap.gempty. Qed.

Lemma get_put {A} (P : positive -> A -> Prop) default items i x :
  P i x -> (forall j, P j (get default items j)) -> forall j, P j (get default (put i x items) j).
Proof.
  intros Hnew Hold j. unfold get, put. destruct (Pos.eq_dec j i) as [->|Hother].
  - now rewrite PositiveMap.gss.
  - rewrite PositiveMap.gso by exact Hother. apply Hold.
Qed.

Lemma get_numbered {A} (P : A -> Prop) default xs : P default -> (forall x, In x xs -> P x) ->
  forall first i, P (get default (numbered_from first xs) i).
Proof.
  intro Hdefault. induction xs as [|x xs IH]; intros Hall first i; cbn [numbered_from].
  - now rewrite get_nothing.
  - apply (get_put (fun _ => P)); auto with datatypes.
Qed.

Lemma get_listed {A} (default : A) items i x : In (i, x) (bindings items) ->
  get default items i = x.
Proof. intro Hin. unfold get. now rewrite (PositiveMap.elements_complete _ _ _ Hin). Qed.

(* The certificate lists its irreducible polynomials once, and a product gives their numbers. *)
Class factor_list := factors_listed : numbered polynomial.
Definition product := list positive.

Section Values.
  Context {parameters : assignment} {irreducible : factor_list}.

  Definition evaluate : polynomial -> R := eval_pol Rplus Rmult IZR parameter.

  Lemma integers_embed : @SORaddon R R0 R1 Rplus Rmult Rminus Ropp eq Rle
    Z 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Z.eqb Z.leb IZR nat N.to_nat pow.
  Proof.
    split; [split|..]; auto using plus_IZR, minus_IZR, mult_IZR, opp_IZR, R_power_theory.
    - intros x y ->%Z.eqb_eq. reflexivity.
    - intros x y Hdifferent%Z.eqb_neq Hequal%eq_IZR. contradiction.
    - intros x y Hle%Z.leb_le. now apply IZR_le.
  Qed.

  Lemma evaluate_constant z : evaluate (constant z) = IZR z.
  Proof. reflexivity. Qed.

  Lemma evaluate_variable i : evaluate (variable i) = parameter i.
  Proof. symmetry. apply (eval_pol_norm Rsor integers_embed parameter (PEX i)). Qed.

  Lemma evaluate_add p q : evaluate (add p q) = evaluate p + evaluate q.
  Proof. apply (eval_pol_add Rsor integers_embed). Qed.

  Lemma evaluate_multiply p q : evaluate (multiply p q) = evaluate p * evaluate q.
  Proof. apply (eval_pol_mul Rsor integers_embed). Qed.

  Lemma is_zero_sound p : is_zero p = true -> evaluate p = 0.
  Proof. now destruct p as [[]| |]. Qed.

  Definition factor (i : positive) : polynomial := get (constant 1) factors_listed i.

  Fixpoint product_value (factors : product) : R :=
    match factors with [] => 1 | i :: others => evaluate (factor i) * product_value others end.

  Definition times_product (p : polynomial) (factors : product) : polynomial :=
    fold_right (fun i => multiply (factor i)) p factors.

  Lemma evaluate_times_product p factors :
    evaluate (times_product p factors) = evaluate p * product_value factors.
  Proof. induction factors as [|i others IH]; simpl; [|rewrite evaluate_multiply, IH]; ring. Qed.

  Lemma product_value_app xs ys : product_value (xs ++ ys) = product_value xs * product_value ys.
  Proof. induction xs as [|i others IH]; simpl; [|rewrite IH]; ring. Qed.

  Lemma product_nonzero factors :
    product_value factors <> 0 <-> forall i, In i factors -> evaluate (factor i) <> 0.
  Proof.
    induction factors as [|i others IH]; simpl; [split; [tauto | lra]|]. split.
    - intros [Hi Hothers]%Rmult_neq_0_reg j [<-|Hj]; [exact Hi | now apply IH].
    - intro Hall. apply Rmult_integral_contrapositive_currified; [|apply IH]; auto.
  Qed.

  Definition among (known factors : product) : bool :=
    every (fun i => some (Pos.eqb i) known) factors.

  Lemma among_nonzero known factors :
    among known factors = true -> product_value known <> 0 -> product_value factors <> 0.
  Proof.
    rewrite !product_nonzero. intros Hamong Hknown i Hi.
    destruct (some_true _ _ (every_true _ _ Hamong i Hi)) as (j & Hj & ->%Pos.eqb_eq). auto.
  Qed.
End Values.

#[export] Hint Rewrite @evaluate_constant @evaluate_variable @evaluate_add @evaluate_multiply
  @evaluate_times_product @product_value_app : polynomials.
