(* The witness [orbit]: finitely many points x + epsilon and x - epsilon that form a closed set. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Tents Edges FiniteOrbits.
From Igpprove Require Import Comparisons Reading EdgeClauses.

(* The point x, with its side, lies after y or before it. *)
Definition lies_after (way : side) (x y : number) : comparison :=
  match way with LeftOf => y < x | RightOf => y <= x end.
Definition lies_before (way : side) (x y : number) : comparison :=
  match way with LeftOf => x <= y | RightOf => x < y end.

Definition in_two_periods (xs : list number) : list number := xs ++ map (fun x => plus x 1) xs.

Section Checks.
  Variables (cell : context) (F : function).

  Definition check_moved way (members : list number) (x : number) i (parallel : list nat) j :=
    let z := plus x (knot F j) in
    every (fun k => edge_clause cell F i j k
                      [lies_before way z (knot F k); lies_after way z (knot F (S k))]
                      (fun unless => require cell (map (Equal z) members ++ unless)))
          (pieces_between cell F (lies_after way z) (lies_before way z) parallel).

  Definition check_member way (members mirrored : list number) (x : number) : bool :=
    require cell (map (Equal (1 + right_side F - x)) mirrored) &&&
    some_piece cell F (lies_after way x) (lies_before way x) (fun i =>
      every (check_moved way members x i (parallel_pieces cell F i)) (seq 0 (pieces F))).

  Definition check_side way (xs mirrored : list number) : bool :=
    every (check_member way (in_two_periods xs) (in_two_periods mirrored)) xs.

  Definition check_orbit (right_of left_of : list number) : bool :=
    match right_of with
    | [] => false
    | _ => check_side RightOf right_of left_of &&& check_side LeftOf left_of right_of
    end.
End Checks.

Section Meaning.
  Context {at_point : point} {cell : context} (Hcell : sound cell).
  Context {F : function} {pi : R -> R} (HF : describes F pi).
  Let b k := value (knot F k).
  Let s k := value (slope F k).
  Let listed xs x := In x (map value xs).

  Lemma member_modulo_1 z xs :
    one_holds (map (Equal z) (in_two_periods xs)) -> modulo_1 (listed xs) (value z).
  Proof.
    intros (y & [Hy|(x & <- & Hx)%in_map_iff]%in_app_or & Hequal)%one_holds_map; in_reals.
    - exists (value y), 0%Z. split; [now apply in_map | lra].
    - exists (value x), 1%Z. split; [now apply in_map | lra].
  Qed.

  Lemma check_moved_sound way xs x i j k :
    check_moved cell F way (in_two_periods xs) x i (parallel_pieces cell F i) j = true ->
    (k < pieces F + pieces F)%nat -> within way (b k) (b (S k)) (value x + b j) ->
    additive_edge pi b s i j k ->
    isolated_edge (pieces F) s i j /\ modulo_1 (listed xs) (value x + b j).
  Proof.
    intros Hcheck Hk Hsum Hadditive. unfold b in Hsum. apply every_true with (x := k) in Hcheck.
    - destruct (edge_clause_sound Hcell HF Hcheck) as (Hisolated & unless & Hno_excuse & Hmember);
        [destruct way; cbn in *; lra | exact Hadditive |].
      split; [exact Hisolated|].
      exact (member_modulo_1 _ _ (required_unless Hcell Hmember Hno_excuse)).
    - apply (pieces_between_complete Hcell HF); [|exact Hk | destruct way; cbn in *; intros; lra..].
      exact (parallel_pieces_complete Hcell i j k Hk Hadditive).
  Qed.

  Lemma check_side_sound way xs mirrored x : check_side cell F way xs mirrored = true ->
    listed xs x -> modulo_1 (listed mirrored) (value (right_side F) - x) /\
    edges_keep pi (pieces F) b s way x (fun j => modulo_1 (listed xs) (x + b j)).
  Proof.
    intros Hcheck (y & <- & Hy)%in_map_iff.
    destruct (both_true _ _ (every_true _ _ Hcheck y Hy)) as [Hmirror Hedges]. split.
    - apply (required Hcell), member_modulo_1 in Hmirror.
      apply (modulo_1_shifted (-1) _ _ Hmirror). in_reals. lra.
    - destruct (some_piece_sound Hcell Hedges) as (i & Hi & Hstart & Hfinish & Hmoved).
      exists i. split; [exact Hi|]. split; [now destruct way|].
      intros j k Hj. apply check_moved_sound, (every_below _ _ Hmoved j Hj).
  Qed.

  Theorem check_orbit_sound {right_of left_of} : gomory_johnson (value (right_side F)) pi ->
    check_orbit cell F right_of left_of = true -> ~ extreme (value (right_side F)) pi.
  Proof.
    intros Hminimal Hcheck. destruct right_of as [|first others]; [discriminate|].
    apply both_true in Hcheck as [Hright Hleft].
    set (members way := match way with LeftOf => left_of | RightOf => first :: others end).
    apply (orbit_not_extreme (shape HF) Hminimal (fun way => listed (members way)))
      with (x := value first).
    - intro way. now exists (map value (members way)).
    - intros [|] x; now apply check_side_sound.
    - now left.
  Qed.
End Meaning.
