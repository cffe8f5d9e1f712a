(* Making a function from lists of numbers. Its slopes are given too, and are checked. *)
From Coq Require Import FunctionalExtensionality.
From Igpprove Require Import Prelude PiecewiseLinear Interpolation Comparisons Reading.

Definition item (xs : list number) (k : nat) : number := nth k xs 0%number.

(* The same sequence, with its first members worked out once. *)
Definition tabulated (count : nat) (member : nat -> number) : nat -> number :=
  let first := map member (seq 0 count) in
  fun k => match nth_error first k with Some x => x | None => member k end.

Lemma tabulated_same count member k : tabulated count member k = member k.
Proof.
  unfold tabulated. destruct nth_error as [x|] eqn:Hx; [|reflexivity].
  assert (Hk : (k < count)%nat).
  { rewrite <- (seq_length count 0), <- (map_length member). apply nth_error_Some. congruence. }
  apply (nth_error_nth _ _ (member 0%nat)) in Hx. now rewrite map_nth, seq_nth in Hx.
Qed.

Definition function_of (f : number) (bs vs ss : list number) : function :=
  let n := pred (length bs) in
  let two_periods := tabulated (S (n + n)) in
  {| pieces := n;
     knot := two_periods (fun k =>
       match k with
       | O => item bs 0
       | S k => item bs (S (k mod n)) + Integer (Z.of_nat (k / n))
       end%number);
     height := two_periods (fun k => item vs (k mod n));
     slope := two_periods (fun k => item ss (k mod n));
     right_side := f |}.

Section Checks.
  Variable cell : context.
  Open Scope number_scope.

  Definition is_function (f : number) (bs vs ss : list number) : bool :=
    let n := pred (length bs) in
    let b := item bs in
    let v := item vs in
    Nat.ltb 0 n &&& Nat.eqb (length vs) (length bs) &&&
    every (fun c => require cell [c]) [b O = 0; b n = 1; v O = 0; v n = 0; 0 < f; f < 1] &&&
    every (fun k => require cell [b k < b (S k)] &&&
                    require cell [v (S k) = v k + item ss k * (b (S k) - b k)]) (seq 0 n).

  (* The breakpoints after a, with their values, less those that repeat the one before. *)
  Fixpoint without_repeats (a u : number) (bs vs : list number) : list number * list number :=
    match bs, vs with
    | b :: bs, v :: vs =>
        let (bs, vs) := without_repeats b v bs vs in
        if require cell [b = a] &&& require cell [v = u] then (bs, vs) else (b :: bs, v :: vs)
    | _, _ => ([], [])
    end.

  (* There is a slope for each piece that is not empty on the cell. *)
  Definition checked_function (f : number) (bs vs ss : list number) : option function :=
    match bs, vs with
    | a :: bs, u :: vs =>
        let (bs, vs) := without_repeats a u bs vs in
        if is_function f (a :: bs) (u :: vs) ss
        then Some (function_of f (a :: bs) (u :: vs) ss) else None
    | _, _ => None
    end.
End Checks.

Section Soundness.
  Context {at_point : point} {cell : context} (Hcell : sound cell).

  Lemma item_value xs k : nth k (map value xs) 0 = value (item xs k).
  Proof. apply (map_nth value xs 0%number). Qed.

  Theorem is_function_sound {f bs vs ss} : is_function cell f bs vs ss = true ->
    describes (function_of f bs vs ss) (from_values (map value bs) (map value vs)).
  Proof.
    intros [[[Hn%Nat.ltb_lt Hlength%Nat.eqb_eq]%both_true Hends]%both_true Hpieces]%both_true.
    set (n := pred (length bs)) in *. set (F := function_of f bs vs ss).
    cbn [every] in Hends. repeat apply both_true in Hends as [?%(required_alone Hcell) Hends].
    in_reals.
    assert (Hrise : forall k, (k < n)%nat -> value (item bs k) < value (item bs (S k)) /\
      value (item vs (S k)) =
      value (item vs k) + value (item ss k) * (value (item bs (S k)) - value (item bs k))).
    { intros k Hk%(every_below _ _ Hpieces).
      now apply both_true in Hk as [?%(required_alone Hcell) ?%(required_alone Hcell)]. }
    assert (Hfirst : value (knot F 0) = value (item bs 0)) by reflexivity.
    assert (Hlater : forall k, value (knot F (S k)) = value (item bs (S (k mod n))) + INR (k / n)).
    { intro k. unfold F. cbn [knot function_of]. now rewrite tabulated_same, INR_IZR_INZ. }
    split; cbn [pieces height slope right_side F function_of]; fold n F.
    - destruct (from_values_piecewise_linear (map value bs) (map value vs)
                (fun k => value (item ss k)) n)
        with (knot := fun k => value (knot F k));
        intros; rewrite ?item_value, ?map_length; auto; try lia.
      split; auto. intro k. rewrite tabulated_same. auto.
    - intro k. rewrite tabulated_same, <- item_value. symmetry.
      apply (from_values_at_knot _ _ (fun k => value (item ss k)) n) with
        (knot := fun k => value (knot F k));
        intros; rewrite ?item_value, ?map_length; auto; lia.
    - auto.
  Qed.

  Lemma without_repeats_sound x bs : forall vs a u, value a <= x ->
    through (value a :: map value (fst (without_repeats cell a u bs vs)))
            (value u :: map value (snd (without_repeats cell a u bs vs))) x =
    through (value a :: map value bs) (value u :: map value vs) x.
  Proof.
    induction bs as [|b bs IH]; intros [|v vs] a u Hx; try reflexivity.
    specialize (IH vs b v). cbn [without_repeats map]. destruct without_repeats as [bs' vs'].
    rewrite through_cons. destruct (require cell [(b = a)%number] &&& _) eqn:Hrepeat.
    - apply both_true in Hrepeat as [Hb%(required_alone Hcell) Hv%(required_alone Hcell)]. in_reals.
      destruct Rlt_dec; [lra|]. rewrite <- Hb, <- Hv. apply IH. lra.
    - cbn [fst snd map]. rewrite through_cons. destruct Rlt_dec; [reflexivity | apply IH; lra].
  Qed.

  Theorem checked_function_sound f bs vs ss F : checked_function cell f bs vs ss = Some F ->
    right_side F = f /\ describes F (from_values (map value bs) (map value vs)).
  Proof.
    destruct bs as [|a bs], vs as [|u vs]; try discriminate. unfold checked_function.
    pose proof (fun x => without_repeats_sound (frac_part x) bs vs a u) as Hsame.
    destruct without_repeats as [bs' vs']. destruct is_function eqn:Hfunction; [|discriminate].
    intros [= <-]. split; [reflexivity|]. pose proof (is_function_sound Hfunction) as HF.
    replace (from_values (map value (a :: bs)) _)
      with (from_values (map value (a :: bs')) (map value (u :: vs'))); [exact HF|].
    apply functional_extensionality. intro x. apply Hsame.
    generalize (first_knot (shape HF)) (base_fp x). cbn. lra.
  Qed.
End Soundness.
