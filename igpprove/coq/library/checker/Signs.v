(* Sets of signs, and the rule of signs. *)
From Igpprove Require Import Prelude.

Inductive signs :=
  NoSign | Negative | Zero | Positive | NonPositive | NonZero | NonNegative | AnySign.

Definition has_sign (allowed : signs) (x : R) : Prop :=
  match allowed with
  | NoSign => False | Negative => x < 0 | Zero => x = 0 | Positive => 0 < x
  | NonPositive => x <= 0 | NonZero => x <> 0 | NonNegative => 0 <= x | AnySign => True
  end.

(* Whether the set has -, 0 and +. *)
Definition flags (a : signs) : bool * bool * bool :=
  match a with
  | NoSign => (false, false, false) | Negative => (true, false, false)
  | Zero => (false, true, false) | Positive => (false, false, true)
  | NonPositive => (true, true, false) | NonZero => (true, false, true)
  | NonNegative => (false, true, true) | AnySign => (true, true, true)
  end.

Definition with_members (negative zero positive : bool) : signs :=
  match negative, zero, positive with
  | false, false, false => NoSign | true, false, false => Negative
  | false, true, false => Zero | false, false, true => Positive
  | true, true, false => NonPositive | true, false, true => NonZero
  | false, true, true => NonNegative | true, true, true => AnySign
  end.

Definition complement a := let '(n, z, p) := flags a in with_members (negb n) (negb z) (negb p).
Definition mirrored a := let '(n, z, p) := flags a in with_members p z n.
Definition signs_of_square a := let '(n, z, p) := flags a in with_members false z (n || p).

Definition intersection a b :=
  let '(n, z, p) := flags a in let '(n', z', p') := flags b in
  with_members (n && n') (z && z') (p && p').

Definition signs_of_product a b :=
  let '(n, z, p) := flags a in let '(n', z', p') := flags b in
  with_members (n && p' || p && n') (z || z') (n && n' || p && p').

Definition signs_of_sum a b :=
  let '(n, z, p) := flags a in let '(n', z', p') := flags b in
  with_members (n || n') (z && z' || n && p' || p && n') (p || p').

Definition is_subset a b : bool :=
  match intersection a (complement b) with NoSign => true | _ => false end.

Definition sign_of_integer (z : Z) : signs :=
  match z with Z0 => Zero | Zpos _ => Positive | Zneg _ => Negative end.

Lemma complement_sound a x : has_sign (complement a) x <-> ~ has_sign a x.
Proof. destruct a; simpl; lra. Qed.

Lemma intersection_sound a b x : has_sign a x -> has_sign b x -> has_sign (intersection a b) x.
Proof. destruct a, b; simpl; auto; lra. Qed.

Lemma is_subset_sound {a b} x : is_subset a b = true -> has_sign a x -> has_sign b x.
Proof. destruct a, b; try discriminate; intros _; simpl; auto; lra. Qed.

Lemma sign_of_sound z : has_sign (sign_of_integer z) (IZR z).
Proof. destruct z; simpl; auto; now apply IZR_lt. Qed.

Lemma sum_sound a b x y : has_sign a x -> has_sign b y -> has_sign (signs_of_sum a b) (x + y).
Proof. destruct a, b; simpl; auto; lra. Qed.

Lemma square_sound a x : has_sign a x -> has_sign (signs_of_square a) (x * x).
Proof. destruct a; simpl; nra. Qed.

Lemma product_sound a b x y :
  has_sign a x -> has_sign b y -> has_sign (signs_of_product a b) (x * y).
Proof.
  destruct a, b; simpl; auto; try contradiction; intros;
    (apply Rmult_integral_contrapositive_currified; lra) || nra.
Qed.

Lemma scaled_sign a c x : 0 < c -> has_sign a (c * x) <-> has_sign a x.
Proof. intro Hc. destruct a; simpl; nra. Qed.

Lemma mirrored_sound a x : has_sign (mirrored a) x <-> has_sign a (- x).
Proof. destruct a; simpl; lra. Qed.

(* The signs of x for which k * x has one of the given ones. *)
Definition divided (a : signs) (k : Z) : signs :=
  match k with
  | Zpos _ => a
  | Zneg _ => mirrored a
  | Z0 => if is_subset Zero a then AnySign else NoSign
  end.

Lemma divided_sound a k x : has_sign (divided a k) x <-> has_sign a (IZR k * x).
Proof.
  pose proof (sign_of_sound k) as Hk.
  destruct k as [|k|k]; cbn [divided sign_of_integer has_sign] in *.
  - rewrite Rmult_0_l. destruct a; simpl; lra.
  - now rewrite scaled_sign.
  - rewrite mirrored_sound, <- (scaled_sign a (- IZR (Zneg k))), Rmult_opp_opp by lra. reflexivity.
Qed.
