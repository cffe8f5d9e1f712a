(* What every file needs: the standard library, a few tactics, and periodic functions. *)
From Coq Require Export Reals Lra Lia Bool List.
From Igpprove Require Export Definitions.
Export ListNotations.
Open Scope R_scope.

(* vm_compute evaluates the arguments of andb and orb first. These notations stop early. *)
Open Scope lazy_bool_scope.

Section Quantifiers.
  Context {A : Type} (test : A -> bool).
  Fixpoint every (xs : list A) : bool :=
    match xs with [] => true | x :: later => test x &&& every later end.
  Fixpoint some (xs : list A) : bool :=
    match xs with [] => false | x :: later => test x ||| some later end.
End Quantifiers.

Lemma every_true {A} (test : A -> bool) xs :
  every test xs = true -> forall x, In x xs -> test x = true.
Proof. exact (proj1 (forallb_forall test xs)). Qed.

Lemma every_below test n : every test (seq 0 n) = true -> forall k, (k < n)%nat -> test k = true.
Proof. intros Hall k Hk. apply (every_true _ _ Hall), in_seq. lia. Qed.

Lemma some_true {A} (test : A -> bool) xs :
  some test xs = true -> exists x, In x xs /\ test x = true.
Proof. exact (proj1 (existsb_exists test xs)). Qed.

Lemma both_true (a b : bool) : a &&& b = true -> a = true /\ b = true.
Proof. apply andb_prop. Qed.

Lemma either_true (a b : bool) : a ||| b = true -> a = true \/ b = true.
Proof. apply orb_prop. Qed.

(* Linear arithmetic with Rabs, Rmin and Rmax. *)
Ltac lra_cases :=
  unfold Rabs, Rmin, Rmax in *; repeat destruct Rcase_abs; repeat destruct Rle_dec; lra.

(* lra takes g (a + b) and g (b + a) for unrelated numbers, unless it is told. *)
Ltac same g a b := assert (g a = g b) by (f_equal; lra).

Lemma multiple_above step bound : 0 < step -> exists n, bound < INR n * step.
Proof.
  intro Hstep. destruct (archimed (bound / step)) as [Habove _]. set (k := up _) in Habove.
  exists (Z.to_nat k). assert (bound = bound / step * step) by (field; lra).
  assert (IZR k <= INR (Z.to_nat k)) by (rewrite INR_IZR_INZ; apply IZR_le; lia). nra.
Qed.

Lemma split_period x : exists (k : Z) u, x = u + IZR k /\ 0 <= u < 1.
Proof. exists (Int_part x), (frac_part x). generalize (base_fp x). unfold frac_part. lra. Qed.

Lemma frac_part_shifted u k : 0 <= u < 1 -> frac_part (u + IZR k) = u.
Proof.
  intro Hu. unfold frac_part, Int_part.
  rewrite <- (tech_up _ (k + 1)); rewrite ?minus_IZR, plus_IZR; lra.
Qed.

Definition periodic (g : R -> R) : Prop := forall x (k : Z), g (x + IZR k) = g x.

Lemma frac_part_periodic : periodic frac_part.
Proof.
  intros x k. destruct (split_period x) as (m & u & -> & Hu).
  now rewrite Rplus_assoc, <- plus_IZR, !frac_part_shifted.
Qed.

Lemma same_modulo_1 {g} (Hg : periodic g) (k : Z) x y : x = y + IZR k -> g x = g y.
Proof. intros ->. apply Hg. Qed.
