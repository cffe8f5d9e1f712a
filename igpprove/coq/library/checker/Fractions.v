(* Rational functions with factored denominators. Nothing is cancelled, so nothing is divided. *)
From Igpprove Require Import Prelude Signs Polynomials.

Record fraction := Fraction { numerator : polynomial; scale : positive; denominator : product }.

(* [Factored k above m below] is (k * above) / (m * below). Its sign is that of a product. *)
Record factored := Factored { multiple : Z; above : product; divisor : positive; below : product }.

Fixpoint without (i : positive) (factors : product) : option product :=
  match factors with
  | [] => None
  | j :: others => if Pos.eqb i j then Some others else option_map (cons j) (without i others)
  end.

(* What is left of two products when their common factors are taken out. *)
Fixpoint cancelled (xs ys : product) : product * product :=
  match xs with
  | [] => ([], ys)
  | i :: others =>
      match without i ys with
      | Some fewer => cancelled others fewer
      | None => let (left_over, right_over) := cancelled others ys in (i :: left_over, right_over)
      end
  end.

Section Fractions.
  Context {parameters : assignment} {irreducible : factor_list}.

  Definition whole (p : polynomial) : fraction := Fraction p 1 [].

  Definition product_of (x y : fraction) : fraction :=
    Fraction (multiply (numerator x) (numerator y)) (scale x * scale y)
      (denominator x ++ denominator y).

  Definition opposite_of : fraction -> fraction := product_of (whole (constant (-1))).

  Definition sum_of (x y : fraction) : fraction :=
    let (only_x, only_y) := cancelled (denominator x) (denominator y) in
    let widened z k factors := times_product (multiply (numerator z) (constant (Zpos k))) factors in
    Fraction (add (widened x (scale y) only_y) (widened y (scale x) only_x)) (scale x * scale y)
      (denominator x ++ only_y).

  Definition expanded (x : factored) : fraction :=
    Fraction (times_product (constant (multiple x)) (above x)) (divisor x) (below x).

  Definition factored_value (x : factored) : R :=
    IZR (multiple x) * product_value (above x) / (IZR (Zpos (divisor x)) * product_value (below x)).

  Definition represents (x : fraction) (r : R) : Prop := product_value (denominator x) <> 0 ->
    r * IZR (Zpos (scale x)) * product_value (denominator x) = evaluate (numerator x).

  Lemma without_sound i factors : forall fewer, without i factors = Some fewer ->
    product_value factors = evaluate (factor i) * product_value fewer.
  Proof.
    induction factors as [|j others IH]; simpl; [discriminate|]. intros fewer.
    destruct (Pos.eqb_spec i j) as [->|_]; [now intros [= ->]|].
    destruct (without i others); [|discriminate]. intros [= <-]. simpl. rewrite (IH _ eq_refl).
    ring.
  Qed.

  Lemma cancelled_sound xs : forall ys, exists common,
    product_value xs = product_value (fst (cancelled xs ys)) * common /\
    product_value ys = product_value (snd (cancelled xs ys)) * common.
  Proof.
    induction xs as [|i others IH]; intro ys; simpl; [exists 1; lra|].
    destruct (without i ys) as [fewer|] eqn:Hfewer.
    - destruct (IH fewer) as (common & Hx & Hy). exists (evaluate (factor i) * common).
      rewrite (without_sound _ _ _ Hfewer), Hx, Hy. lra.
    - destruct (IH ys) as (common & Hx & Hy). exists common.
      destruct (cancelled others ys). simpl in *. rewrite Hx, Hy. lra.
  Qed.

  Lemma whole_represents p : represents (whole p) (evaluate p).
  Proof. intros _. simpl. ring. Qed.

  Lemma product_represents x y r s :
    represents x r -> represents y s -> represents (product_of x y) (r * s).
  Proof.
    unfold represents. cbn [product_of numerator scale denominator]. autorewrite with polynomials.
    intros Hx Hy [Hbelow_x Hbelow_y]%Rmult_neq_0_reg.
    rewrite <- Hx, <- Hy, Pos2Z.inj_mul, mult_IZR by assumption. ring.
  Qed.

  Lemma opposite_represents x r : represents x r -> represents (opposite_of x) (- r).
  Proof.
    intro Hx. replace (- r) with (-1 * r) by ring.
    apply product_represents; [apply (whole_represents (constant (-1))) | exact Hx].
  Qed.

  Lemma sum_represents x y r s :
    represents x r -> represents y s -> represents (sum_of x y) (r + s).
  Proof.
    destruct (cancelled_sound (denominator x) (denominator y)) as (common & Hof_x & Hof_y).
    unfold represents, sum_of. destruct cancelled as [only_x only_y].
    cbn [numerator scale denominator fst snd] in *. autorewrite with polynomials.
    rewrite Hof_x, Hof_y.
    intros Hx Hy [Hbelow_x Honly_y]%Rmult_neq_0_reg. destruct (Rmult_neq_0_reg _ _ Hbelow_x).
    rewrite <- Hx, <- Hy, Pos2Z.inj_mul, mult_IZR by auto with real. ring.
  Qed.

  Definition difference_of (x y : fraction) : fraction := sum_of x (opposite_of y).

  Lemma difference_represents x y r s :
    represents x r -> represents y s -> represents (difference_of x y) (r - s).
  Proof. intros. now apply sum_represents, opposite_represents. Qed.

  Lemma positive_nonzero k : 0 < IZR (Zpos k).
  Proof. now apply IZR_lt. Qed.

  Lemma expanded_represents x : represents (expanded x) (factored_value x).
  Proof.
    unfold represents, factored_value. cbn [expanded numerator scale denominator].
    autorewrite with polynomials. pose proof (positive_nonzero (divisor x)). intro. field. lra.
  Qed.

  (* The two are equal wherever none of the known factors is zero. *)
  Definition agree (known : product) (x y : fraction) : bool :=
    let gap := difference_of x y in is_zero (numerator gap) &&& among known (denominator gap).

  Lemma agree_sound known x y r s : agree known x y = true -> product_value known <> 0 ->
    represents x r -> represents y s -> r = s.
  Proof.
    intros [Hzero%is_zero_sound Hamong]%both_true Hknown Hx Hy.
    pose proof (among_nonzero _ _ Hamong Hknown) as Hbelow.
    pose proof (difference_represents _ _ _ _ Hx Hy Hbelow) as Hgap. rewrite Hzero in Hgap.
    pose proof (positive_nonzero (scale (difference_of x y))).
    destruct (Rmult_integral _ _ Hgap); [nra | contradiction].
  Qed.

  Lemma factored_sign allowed x : product_value (below x) <> 0 ->
    has_sign (divided allowed (multiple x)) (product_value (above x ++ below x))
    <-> has_sign allowed (factored_value x).
  Proof.
    intro Hbelow. pose proof (positive_nonzero (divisor x)).
    rewrite divided_sound, product_value_app.
    set (d := product_value (below x)) in *.
    rewrite <- (scaled_sign allowed (IZR (Zpos (divisor x)) * (d * d)) (factored_value x)).
    - replace (_ * factored_value x) with (IZR (multiple x) * (product_value (above x) * d));
        [reflexivity | unfold factored_value; fold d; field; lra].
    - apply Rmult_lt_0_compat; nra.
  Qed.
End Fractions.
