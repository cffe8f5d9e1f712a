(* The witnesses for and against minimality. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Vertices.
From Igpprove Require Import Slopes Comparisons Reading.

Definition every_pair (test : nat -> nat -> bool) (indices : list nat) : bool :=
  every (fun i => every (fun j => Nat.ltb j i ||| test i j) indices) indices.

Lemma every_pair_true (P : nat -> nat -> Prop) test indices : every_pair test indices = true ->
  (forall i j, P i j -> P j i) ->
  (forall i j, In i indices -> In j indices -> test i j = true -> P i j) ->
  forall i j, In i indices -> In j indices -> P i j.
Proof.
  intros Hall Hsymmetric Htest.
  assert (Hordered : forall i j, In i indices -> In j indices -> (i <= j)%nat -> P i j).
  { intros i j Hi Hj Hle. apply (every_true _ _ Hall) in Hi as Hrow.
    destruct (either_true _ _ (every_true _ _ Hrow j Hj)) as [?%Nat.ltb_lt|]; [lia | auto]. }
  intros i j Hi Hj. destruct (Nat.le_ge_cases i j); auto.
Qed.

Section Checks.
  Variables (cell : context) (F : function).
  Let n := pieces F.
  Open Scope number_scope.

  (* [compare] gets the sum of the heights at a knot and at its mirror image. *)
  Definition at_mirror (compare : number -> comparison) (i : nat) : bool :=
    let z := 1 + right_side F - knot F i in
    in_its_piece cell F z (fun k => [compare (height F i + line F k z)]).

  Definition check_symmetry (total : number) : bool :=
    every (at_mirror (fun both => both = total)) (seq 0 n).

  Definition check_asymmetry (i : nat) : bool :=
    Nat.ltb i n &&& at_mirror (fun both => both <> 1) i.

  Definition check_violation (i j : nat) : bool :=
    let z := knot F i + knot F j in
    Nat.ltb i n &&& Nat.ltb j n &&&
    in_its_piece cell F z (fun k => [height F i + height F j < line F k z]).

  Definition check_steep (i : nat) : bool :=
    let first := slope F 0 in
    let last := slope F (Nat.sub n 1) in
    require cell [first <= last; slope F i < last; first < slope F i].

  (* The knots, other than 0, at which the slope is not known to fall. *)
  Definition corners (falls : number -> number -> comparison) : list nat :=
    filter (fun k => negb (grants cell (falls (slope F k) (slope F (pred k))))) (seq 1 (pred n)).

  (* The pieces of two periods that have the least slope. *)
  Definition descents : list nat :=
    let all := seq 0 (Nat.add n n) in
    match find (fun m => every (fun k => grants cell (slope F m <= slope F k)) all) (seq 0 n) with
    | Some m => filter (fun d => grants cell (slope F d <= slope F m)) all
    | None => []
    end.

  (* One comparison with the line of descent d settles all pieces up to d. *)
  Definition at_most (descents : list nat) (z bound : number) : bool :=
    let claim k := [line F k z <= bound] in
    in_its_piece cell F z claim |||
    some (fun d => grants cell (line F d z <= bound) &&&
      (some (fun k => grants cell (z <= knot F (S k))) (seq 0 (S d)) |||
       from_piece cell F z claim (Nat.sub (Nat.add n n) (S d)) (S d) false)) descents.

  Definition check_minimality : bool :=
    let descents := descents in
    check_symmetry 1 &&&
    every_pair (fun i j => at_most descents (knot F i + knot F j) (height F i + height F j))
      (corners AtMost).
End Checks.

Section Soundness.
  Context {at_point : point} {cell : context} (Hcell : sound cell).
  Context {F : function} {pi : R -> R} (HF : describes F pi).
  Let n := pieces F.
  Let f := value (right_side F).
  Let b k := value (knot F k).
  Let s k := value (slope F k).

  Lemma sum_in_range i j : (i < n)%nat -> (j < n)%nat -> 0 <= value (knot F i + knot F j) <= 2.
  Proof.
    intros Hi%Nat.lt_le_incl%(knot_in_period (shape HF))
      Hj%Nat.lt_le_incl%(knot_in_period (shape HF)).
    in_reals. lra.
  Qed.

  Lemma at_mirror_sound {compare i} : (i < n)%nat -> at_mirror cell F compare i = true ->
    exists both, value both = pi (b i) + pi (1 + f - b i) /\ holds (compare both).
  Proof.
    intros Hi%Nat.lt_le_incl%(knot_in_period (shape HF)) Hcheck.
    destruct (in_its_piece_sound Hcell HF Hcheck) as (k & Hin & [Hholds|[]]).
    { generalize (right_side_inside HF). in_reals. lra. }
    eexists. split; [|exact Hholds]. cbn [value plus].
    now rewrite (at_knot HF), (line_value HF _ _ Hin).
  Qed.

  Lemma check_symmetry_sound {total} : check_symmetry cell F total = true ->
    forall i, (i < n)%nat -> pi (b i) + pi (1 + f - b i) = value total.
  Proof.
    intros Hcheck i Hi.
    now destruct (at_mirror_sound Hi (every_below _ _ Hcheck i Hi)) as (both & <- & Hequal).
  Qed.

  Theorem check_asymmetry_sound i : check_asymmetry cell F i = true -> ~ gomory_johnson f pi.
  Proof.
    intros [Hi%Nat.ltb_lt Hcheck]%both_true Hminimal.
    destruct (at_mirror_sound Hi Hcheck) as (both & Hboth & Hunequal). apply Hunequal.
    rewrite Hboth, (same_modulo_1 (is_periodic Hminimal) 1 (1 + f - b i) (f - b i)) by lra.
    apply Hminimal.
  Qed.

  Theorem check_violation_sound i j : check_violation cell F i j = true -> ~ gomory_johnson f pi.
  Proof.
    intros [[Hi%Nat.ltb_lt Hj%Nat.ltb_lt]%both_true Hcheck]%both_true Hminimal.
    destruct (in_its_piece_sound Hcell HF Hcheck (sum_in_range i j Hi Hj))
      as (k & Hin & [Hless|[]]).
    cbn [holds] in Hless. rewrite (line_value HF _ _ Hin) in Hless. in_reals.
    rewrite !(at_knot HF) in Hless. exact (Rlt_not_le _ _ Hless (is_subadditive Hminimal _ _)).
  Qed.

  Theorem check_steep_sound i : check_steep cell F i = true -> ~ gomory_johnson f pi.
  Proof.
    intros Hcheck%(required Hcell) Hminimal. in_reals.
    generalize (first_slope_greatest (shape HF) Hminimal i)
      (last_slope_least (shape HF) Hminimal i).
    generalize (last_slope_below_first (shape HF) Hminimal). lra.
  Qed.

  Lemma corners_in_range {falls i} : In i (corners cell F falls) -> (i < n)%nat.
  Proof. intros [Hi%in_seq _]%filter_In. fold n in Hi. lia. Qed.

  Lemma corners_complete falls k : (S k < n)%nat ->
    In (S k) (corners cell F falls) \/ holds (falls (slope F (S k)) (slope F k)).
  Proof.
    intro Hk. destruct (grants cell (falls (slope F (S k)) (slope F k))) eqn:Hfalls.
    - right. exact (granted Hcell Hfalls).
    - left. apply filter_In. cbn [pred]. rewrite Hfalls, in_seq. fold n. split; [lia | reflexivity].
  Qed.

  Lemma descents_least d : In d (descents cell F) -> forall k, (k <= d)%nat -> s d <= s k.
  Proof.
    unfold descents. destruct find as [m|] eqn:Hm; [|contradiction].
    apply find_some in Hm as [_ Hleast].
    intros [Hd%in_seq Hsame%(granted Hcell)]%filter_In k Hk.
    exact (Rle_trans _ _ _ Hsame (granted Hcell (every_below _ _ Hleast k ltac:(lia)))).
  Qed.

  Lemma at_most_sound z bound : 0 <= value z <= 2 ->
    at_most cell F (descents cell F) z bound = true -> pi (value z) <= value bound.
  Proof.
    intro Hz.
    assert (Hon_piece :
      (exists k, in_piece F k (value z) /\ one_holds [(line F k z <= bound)%number]) ->
      pi (value z) <= value bound).
    { intros (k & Hin & [Hle|[]]). now rewrite <- (line_value HF _ _ Hin). }
    intros [Hplain|(d & Hd & Hcheck)%some_true]%either_true.
    { exact (Hon_piece (in_its_piece_sound Hcell HF Hplain Hz)). }
    apply both_true in Hcheck as [Hline%(granted Hcell) Hlater].
    destruct (Rle_dec (value z) (b (S d))) as [Hbefore|Hafter].
    - generalize (below_least_slope (shape HF) (s d) (value z) d (descents_least d Hd)
                    (conj (proj1 Hz) Hbefore)).
      rewrite (next_knot (shape HF)), <- (at_knot HF). unfold line, s in *. in_reals. lra.
    - apply either_true in Hlater as [(k & Hk%in_seq & Hends%(granted Hcell))%some_true|Hrest].
      + elim Hafter. apply (Rle_trans _ _ _ Hends), (knots_monotone (shape HF)). lia.
      + apply Hon_piece, (from_piece_sound Hcell _ _ _ _ _ Hrest); [apply (ends_by_2 HF), Hz|].
        now apply Rnot_le_lt.
  Qed.

  Theorem check_minimality_sound : check_minimality cell F = true -> gomory_johnson f pi.
  Proof.
    intros [Hsymmetry Hpairs]%both_true.
    apply (minimal_from_vertices (shape HF) f (fun i => In i (corners cell F AtMost))).
    - apply (corners_complete AtMost).
    - apply (every_pair_true _ _ _ Hpairs).
      + intros i j. rewrite (Rplus_comm (value (knot F i))). lra.
      + intros i j Hi%corners_in_range Hj%corners_in_range Hle%at_most_sound;
          [|now apply sum_in_range].
        in_reals. now rewrite !(at_knot HF) in Hle.
    - exact (check_symmetry_sound Hsymmetry).
  Qed.
End Soundness.
