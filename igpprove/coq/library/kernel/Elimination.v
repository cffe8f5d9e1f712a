(* A linear system has only the zero solution if combinations of its rows isolate each unknown. *)
From Igpprove Require Import Prelude Comparisons Bounds.

(* A linear form, by the coefficient of each unknown. *)
Definition form := nat -> number.

Definition listed (coefficients : list number) : form := fun k => nth k coefficients 0%number.

Fixpoint combination (weights : list number) (rows : list form) (k : nat) : number :=
  match weights, rows with
  | weight :: weights, row :: rows => weight * row k + combination weights rows k
  | _, _ => 0
  end.

Section Checks.
  Variables (cell : context) (size : nat).

  Definition same_form (a b : form) : bool := every (fun k => grants cell (a k = b k)) (seq 0 size).

  Definition isolates (a : form) (unknown : nat) : bool :=
    every (fun k => if (k =? unknown)%nat then require cell [a k <> 0]%number
                    else grants cell (a k = 0)) (seq 0 size).

  (* With the rows of the adjugate for weights, the coefficient that is left is the determinant. *)
  Definition only_zero (rows : list form) (weights : list (list number)) : bool :=
    every (fun k => isolates (combination (nth k weights []) rows) k) (seq 0 size).
End Checks.

Section Meaning.
  Context {at_point : point}.
  Variable unknowns : nat -> R.

  Fixpoint form_value (size : nat) (a : form) : R :=
    match size with O => 0 | S k => form_value k a + value (a k) * unknowns k end.

  Lemma form_value_linear size (a b c : form) factor :
    (forall k, (k < size)%nat -> value (c k) = factor * value (a k) + value (b k)) ->
    form_value size c = factor * form_value size a + form_value size b.
  Proof. induction size as [|k IH]; simpl; intro Hc; [|rewrite IH, Hc by auto]; lra. Qed.

  Lemma form_value_zero size a :
    (forall k, (k < size)%nat -> value (a k) = 0) -> form_value size a = 0.
  Proof. induction size as [|k IH]; simpl; intro Ha; [|rewrite IH, Ha by auto]; lra. Qed.

  Lemma form_value_at_zero size a :
    (forall k, (k < size)%nat -> unknowns k = 0) -> form_value size a = 0.
  Proof. induction size as [|k IH]; simpl; intro Hzero; [|rewrite IH, Hzero by auto]; lra. Qed.

  Lemma form_value_same size a b :
    (forall k, (k < size)%nat -> value (a k) = value (b k)) ->
    form_value size a = form_value size b.
  Proof. induction size as [|k IH]; simpl; intro Ha; [|rewrite IH, Ha by auto]; lra. Qed.

  Lemma form_value_but_one size a b unknown : (unknown < size)%nat ->
    (forall k, (k < size)%nat -> k <> unknown -> value (a k) = value (b k)) ->
    form_value size a
    = form_value size b + (value (a unknown) - value (b unknown)) * unknowns unknown.
  Proof.
    induction size as [|k IH]; simpl; intros Hunknown Hothers; [lia|].
    destruct (Nat.eq_dec k unknown) as [->|Hother].
    - rewrite (form_value_same unknown a b); [lra|]. intros k Hk. apply Hothers; lia.
    - rewrite IH, (Hothers k); auto; [lra | lia].
  Qed.

  Lemma combination_vanishes size rows : Forall (fun row => form_value size row = 0) rows ->
    forall weights, form_value size (combination weights rows) = 0.
  Proof.
    induction 1 as [|row rows Hrow _ IH]; intros [|weight weights]; try now apply form_value_zero.
    rewrite (form_value_linear size row (combination weights rows) _ (value weight)) by easy.
    rewrite Hrow, IH. lra.
  Qed.

  Context {cell : context} (Hcell : sound cell).

  Lemma same_form_sound {size a b} :
    same_form cell size a b = true -> form_value size a = form_value size b.
  Proof.
    intro Hcheck. apply form_value_same. intros k Hk.
    exact (granted Hcell (every_below _ _ Hcheck k Hk)).
  Qed.

  Lemma isolates_sound {size a unknown} : isolates cell size a unknown = true ->
    (unknown < size)%nat -> form_value size a = 0 -> unknowns unknown = 0.
  Proof.
    intros Hcheck Hunknown. pose proof (every_below _ _ Hcheck) as Hcoefficient.
    rewrite (form_value_but_one size a (fun _ => 0%number) unknown Hunknown).
    - specialize (Hcoefficient unknown Hunknown). cbv beta in Hcoefficient.
      rewrite Nat.eqb_refl in Hcoefficient. apply (required_alone Hcell) in Hcoefficient.
      rewrite form_value_zero, Rplus_0_l by easy. intros [|]%Rmult_integral; in_reals; lra.
    - intros k Hk Hother%Nat.eqb_neq. specialize (Hcoefficient k Hk). cbv beta in Hcoefficient.
      rewrite Hother in Hcoefficient. exact (granted Hcell Hcoefficient).
  Qed.

  Theorem only_zero_sound {size rows weights} : only_zero cell size rows weights = true ->
    Forall (fun row => form_value size row = 0) rows ->
    forall k, (k < size)%nat -> unknowns k = 0.
  Proof.
    intros Hcheck Hrows k Hk.
    now apply (isolates_sound (every_below _ _ Hcheck k Hk) Hk), combination_vanishes.
  Qed.
End Meaning.
