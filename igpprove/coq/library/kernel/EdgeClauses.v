(* What the witnesses with a closed set share: finding pieces, and the clauses for an edge. *)
From Igpprove Require Import Prelude PiecewiseLinear Edges Comparisons Reading.

(* The least index from k on that passes a test, or k + count if none below that does. *)
Fixpoint first_from (k count : nat) (test : nat -> bool) : nat :=
  match count with O => k | S count => if test k then k else first_from (S k) count test end.

Lemma first_from_passes test count : forall k,
  test (first_from k count test) = true \/ first_from k count test = (k + count)%nat.
Proof.
  induction count as [|count IH]; intro k; simpl; [auto|].
  destruct (test k) eqn:Hk; [auto|]. rewrite <- Nat.add_succ_comm. apply IH.
Qed.

Section Checks.
  Variables (cell : context) (F : function).

  Definition last_granted (bound : nat) (claim : number -> comparison) : nat :=
    match last_below bound (fun k => grants cell (claim (knot F k))) with
    | Some k => k
    | None => O
    end.

  (* Some piece of the first period has a start and an end that meet the claims, and passes the
     test. The search begins where it is most likely to end. *)
  Definition some_piece (start finish : number -> comparison) (test : nat -> bool) : bool :=
    let likely := last_granted (pieces F) start in
    some (fun i => (i <? pieces F) &&& require cell [start (knot F i)]
                   &&& require cell [finish (knot F (S i))] &&& test i)
         (seq likely (pieces F - likely) ++ seq 0 likely).

  (* No additive edge leads from piece i to a piece that is not listed. *)
  Definition parallel_pieces (i : nat) : list nat :=
    filter (fun k => negb (grants cell (slope F i <> slope F k))) (seq 0 (pieces F + pieces F)).

  (* The pieces after a knot that is known to be early, and before one that is known to be late. *)
  Definition pieces_between (early late : number -> comparison) (among : list nat) : list nat :=
    let first := last_granted (pieces F + pieces F) early in
    let stop := first_from (S first) (pieces F + pieces F - S first)
                           (fun k => grants cell (late (knot F k))) in
    filter (fun k => (first <=? k) &&& (k <? stop)) among.

  Definition not_additive (i j k : nat) : list comparison :=
    [Unequal (slope F i) (slope F k);
     Unequal (height F i + height F j) (line F k (knot F i + knot F j))].

  (* Unless it is excused, the edge is isolated and passes the test, which gets all the excuses. *)
  Definition edge_clause i j k (elsewhere : list comparison) (test : list comparison -> bool) :=
    let unless := elsewhere ++ not_additive i j k in
    some (grants cell) unless |||
    (require cell (Less (slope F (j + pieces F - 1)) (slope F i) :: unless)
     &&& require cell (Less (slope F i) (slope F j) :: unless) &&& test unless).
End Checks.

Section Meaning.
  Context {at_point : point} {cell : context} (Hcell : sound cell).
  Context {F : function} {pi : R -> R} (HF : describes F pi).
  Let b k := value (knot F k).
  Let s k := value (slope F k).

  Lemma one_granted {cs} : some (grants cell) cs = true -> one_holds cs.
  Proof.
    induction cs as [|c cs IH]; [discriminate|].
    intros [Hhere%(granted Hcell)|Hlater]%either_true; simpl; auto.
  Qed.

  Lemma required_unless {cs unless} :
    require cell (cs ++ unless) = true -> ~ one_holds unless -> one_holds cs.
  Proof. now intros [|]%(required Hcell)%one_holds_app. Qed.

  Lemma some_piece_sound {start finish test} : some_piece cell F start finish test = true ->
    exists i, (i < pieces F)%nat /\ holds (start (knot F i)) /\ holds (finish (knot F (S i))) /\
      test i = true.
  Proof.
    intros (i & _ & [[[Hi Hstart]%both_true Hfinish]%both_true Htest]%both_true)%some_true.
    exists i. apply Nat.ltb_lt in Hi. apply (required Hcell) in Hstart, Hfinish.
    cbn [one_holds] in *. tauto.
  Qed.

  Lemma parallel_pieces_complete i j k : (k < pieces F + pieces F)%nat ->
    additive_edge pi b s i j k -> In k (parallel_pieces cell F i).
  Proof.
    intros Hk [Hslopes _]. apply filter_In. split; [apply in_seq; lia|].
    destruct (grants cell _) eqn:Hdiffer; [|reflexivity]. now apply (granted Hcell) in Hdiffer.
  Qed.

  Lemma pieces_between_complete early late among k : In k among -> (k < pieces F + pieces F)%nat ->
    (forall y, holds (early y) -> value y < b (S k)) ->
    (forall y, holds (late y) -> b k < value y) ->
    In k (pieces_between cell F early late among).
  Proof.
    intros Hamong Hk Hearly Hlate. apply filter_In. split; [exact Hamong|].
    assert (Hindices : forall l m, b l < b m -> (l < m)%nat).
    { intros l m Hless. apply Nat.nle_gt.
      intros Hle%(knots_monotone (shape HF)). unfold b in *. lra. }
    apply andb_true_intro. split; [apply Nat.leb_le | apply Nat.ltb_lt].
    - unfold last_granted. destruct last_below as [m|] eqn:Hlast; [|lia].
      apply last_below_passes, (granted Hcell), Hearly, Hindices in Hlast. lia.
    - edestruct first_from_passes as [Hstop|Hstop]; [|rewrite Hstop; lia].
      apply Hindices, Hlate, (granted Hcell), Hstop.
  Qed.

  Lemma edge_clause_sound {i j k elsewhere test} : edge_clause cell F i j k elsewhere test = true ->
    ~ one_holds elsewhere -> additive_edge pi b s i j k ->
    isolated_edge (pieces F) s i j /\ exists unless, ~ one_holds unless /\ test unless = true.
  Proof.
    intros Hcheck Hhere [Hslopes Hvalues].
    assert (Hno_excuse : ~ one_holds (elsewhere ++ not_additive F i j k)).
    { rewrite one_holds_app. unfold not_additive, line. in_reals. rewrite !(at_knot HF). tauto. }
    apply either_true in Hcheck as [Hexcused%one_granted|Hcheck]; [easy|].
    apply both_true in Hcheck as [[Hleft Hright]%both_true Htest]. split; [|eauto].
    apply (required Hcell) in Hleft as [Hleft|], Hright as [Hright|]; easy.
  Qed.
End Meaning.
