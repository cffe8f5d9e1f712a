(* New patches from earlier ones: the image under a move, and the sweep of a chain of moves. *)
From Igpprove Require Import Prelude PiecewiseLinear Perturbations LocalSlopes Moves Sweeps.
From Igpprove Require Import Comparisons Reading Bounds Patches.

(* A move by a knot into the target piece, with the bounds that are kept of the image. *)
Record move := Move { way_of : way; by_knot : nat; target : nat; image : interval }.

(* Where a chain of moves has taken a piece. So far it is x -> offset + x, or offset - x. *)
Record reach := Reach { last_piece : nat; last_image : interval; turned : bool; offset : number }.

Section Checks.
  Variables (cell : context) (F : function).

  Definition reflects (m : move) : bool := match way_of m with Reflect => true | _ => false end.

  Definition shift_of (m : move) : number :=
    let b := knot F (by_knot m) in
    match way_of m with Forward => b | Backward => 1 - b | Reflect => 1 + b end.

  Definition move_number (m : move) (x : number) : number :=
    if reflects m then shift_of m - x else shift_of m + x.

  Definition move_interval (m : move) (I : interval) : interval :=
    if reflects m then reflected (shift_of m) I else translated (shift_of m) I.

  (* The edge from piece i is additive: at the start of the piece, and with one slope. *)
  Definition check_edge (i : nat) (m : move) : bool :=
    let there := line F (target m) (move_number m (knot F i)) in
    let here := height F i in
    let gap := height F (by_knot m) in
    require cell [slope F i = slope F (target m)]%number &&&
    require cell [match way_of m with
                  | Forward => there - here = gap
                  | Backward => there - here = 0 - gap
                  | Reflect => there + here = gap
                  end]%number.

  Definition check_move (i : nat) (I : interval) (m : move) : bool :=
    check_edge i m &&& check_part cell F (target m) (move_interval m I) (image m).

  Definition advance (r : reach) (m : move) : reach :=
    Reach (reduced F (target m)) (image m) (xorb (reflects m) (turned r))
          (move_number m (offset r) - Integer (period_of F (target m))).

  Fixpoint follow (r : reach) (moves : list move) : option reach :=
    match moves with
    | [] => Some r
    | m :: later =>
        if check_move (last_piece r) (last_image r) m then follow (advance r m) later else None
    end.

  Definition length_of (rightwards : bool) (r : reach) : number :=
    if rightwards then offset r else 0 - offset r.

  Definition hull_of (rightwards : bool) (r : reach) : interval :=
    let back := translated (0 - offset r) (last_image r) in
    if rightwards then Bounded (lows back) (highs (last_image r))
    else Bounded (lows (last_image r)) (highs back).

  (* The chain is a translation within piece i, and I meets its hull in a whole period. *)
  Definition fills_period (i : nat) (I : interval) (rightwards : bool) (r : reach) : bool :=
    let t := length_of rightwards r in
    let both := meet I (hull_of rightwards r) in
    (last_piece r =? i)%nat &&& negb (turned r) &&& require cell [0 < t]%number &&&
    each_pair cell (fun low high => low + t <= high)%number (lows both) (highs both).

  (* The hull that the moves sweep from the patch I of piece i. *)
  Definition sweep (i : nat) (I : interval) (moves : list move) (rightwards : bool) :=
    match follow (Reach i (whole_piece F i) false (knot F 0)) moves with
    | Some r => if fills_period i I rightwards r then Some (hull_of rightwards r) else None
    | None => None
    end.
End Checks.

Section Meaning.
  Context {at_point : point}.
  Context {cell : context} (Hcell : sound cell) {F : function} {pi : R -> R} (HF : describes F pi).
  Context {f : R} {p : R -> R} (Hp : perturbation f pi p).

  Let apply_move (m : move) : R -> R := moved (way_of m) (value (knot F (by_knot m))).

  Lemma check_edge_sound {i m x} : check_edge cell F i m = true ->
    in_piece F i x -> in_piece F (target m) (apply_move m x) ->
    additive_at pi (way_of m) (value (knot F (by_knot m))) x.
  Proof.
    intros [Hslope%(required_alone Hcell) Hstart%(required_alone Hcell)]%both_true Hx Hy.
    unfold additive_at, apply_move in *.
    rewrite (on_line HF _ _ Hy), (on_line HF _ _ Hx), <- (at_knot HF). clear Hx Hy.
    unfold line, move_number, reflects, shift_of in Hstart.
    destruct (way_of m); cbn [moved sign_of]; in_reals; rewrite Hslope; lra.
  Qed.

  Lemma edge_keeps_slope {i m x} : check_edge cell F i m = true ->
    interior F i x -> interior F (target m) (apply_move m x) -> same_slope p x (apply_move m x).
  Proof.
    intros Hcheck [Hlow%Rlt_Rminus Hhigh%Rlt_Rminus] [Hlow'%Rlt_Rminus Hhigh'%Rlt_Rminus].
    destruct (below_both _ _ Hlow Hhigh) as (dx & Hdx), (below_both _ _ Hlow' Hhigh') as (dy & Hdy).
    destruct (below_both dx dy (proj1 Hdx) (proj1 Hdy)) as (d & Hd).
    apply (move_keeps_slope (has_period (shape HF)) Hp _ _ _ d (proj1 Hd)). intros h Hh.
    apply (check_edge_sound Hcheck); unfold in_piece, apply_move in *; [lra|].
    rewrite moved_further. destruct (sign_of_cases (way_of m)) as [-> | ->]; lra.
  Qed.

  Lemma move_interval_sound m I y :
    inside (move_interval F m I) y -> exists x, inside I x /\ y = apply_move m x.
  Proof.
    unfold move_interval, apply_move, reflects, shift_of.
    destruct (way_of m); rewrite ?inside_translated, ?inside_reflected; intro Hx;
      eexists; (split; [exact Hx | simpl; lra]).
  Qed.

  Lemma check_move_sound {i I m y} : check_move cell F i I m = true ->
    (forall x, inside I x -> interior F i x) -> inside (image m) y ->
    interior F (reduced F (target m)) y /\
    exists x, inside I x /\ y + IZR (period_of F (target m)) = apply_move m x /\ same_slope p x y.
  Proof.
    intros [Hedge Hpart]%both_true Hpiece Hy.
    destruct (check_part_sound Hcell Hpart Hy) as [Htarget (x & Hx & Himage)%move_interval_sound].
    split; [now apply (interior_reduced HF)|]. exists x. split; [exact Hx|]. split; [exact Himage|].
    apply same_slope_trans with (2 := same_slope_modulo_1 (stays_periodic Hp) y
                                        (period_of F (target m))).
    rewrite Himage in *. exact (edge_keeps_slope Hedge (Hpiece x Hx) Htarget).
  Qed.

  Theorem image_sound {s i I m} : is_patch F p s i I -> check_move cell F i I m = true ->
    is_patch F p s (reduced F (target m)) (image m).
  Proof.
    intros Hpatch Hcheck y Hy.
    destruct (check_move_sound Hcheck (fun x Hx => proj1 (Hpatch x Hx)) Hy)
      as (Hpiece & x & Hx & _ & Hsame).
    split; [exact Hpiece | apply Hsame, Hpatch, Hx].
  Qed.

  Definition comes_from (i : nat) (r : reach) : Prop := forall y, inside (last_image r) y ->
    interior F (last_piece r) y /\
    exists x, interior F i x /\ y = value (offset r) + (if turned r then - x else x) /\
              same_slope p x y.

  Lemma comes_from_itself i : comes_from i (Reach i (whole_piece F i) false (knot F 0)).
  Proof.
    intros y Hy. split; [exact Hy|]. exists y. split; [exact Hy|]. split; [|easy].
    simpl. rewrite (first_knot (shape HF)). lra.
  Qed.

  Lemma advance_sound i r m : check_move cell F (last_piece r) (last_image r) m = true ->
    comes_from i r -> comes_from i (advance F r m).
  Proof.
    intros Hcheck Hr z Hz.
    destruct (check_move_sound Hcheck (fun y Hy => proj1 (Hr y Hy)) Hz)
      as (Hpiece & y & Hy & Hmoved & Hyz).
    destruct (Hr y Hy) as (_ & x & Hx & Hchain & Hxy). split; [exact Hpiece|].
    exists x. split; [exact Hx|]. split; [|exact (same_slope_trans Hxy Hyz)].
    revert Hmoved Hchain. unfold apply_move, advance, move_number, reflects, shift_of. clear.
    destruct (way_of m), (turned r); simpl; lra.
  Qed.

  Lemma follow_sound {i moves final} :
    forall r, follow cell F r moves = Some final -> comes_from i r -> comes_from i final.
  Proof.
    induction moves as [|m later IH]; cbn [follow]; intros r Hfollow Hr.
    { now injection Hfollow as <-. }
    destruct check_move eqn:Hmove; [|discriminate]. now apply (IH _ Hfollow), advance_sound.
  Qed.

  Lemma step_in_hull {r rightwards x} : comes_from (last_piece r) r -> turned r = false ->
    let next := x + value (length_of rightwards r) in
    greatest (lows (hull_of rightwards r)) < x -> next < least (highs (hull_of rightwards r)) ->
    interior F (last_piece r) x /\ interior F (last_piece r) next /\ same_slope p x next.
  Proof.
    unfold comes_from, inside. intros Hr Hturned. rewrite Hturned in Hr.
    destruct rightwards; simpl; rewrite ?greatest_plus, ?least_plus; in_reals; intros Hlow Hhigh.
    - destruct (Hr (x + value (offset r))) as (Hnext & y & Hy & Hmoved & Hsame); [lra|].
      replace y with x in * by lra. auto.
    - destruct (Hr x) as (Hx & y & Hy & Hmoved & Hsame); [lra|].
      replace (x + _) with y by lra. now split; [|split; [|intro s; symmetry]].
  Qed.

  Lemma patches_join s i a b c : let P x := interior F i x /\ has_slope p s x in
    throughout P a b -> throughout P b c -> throughout P a c.
  Proof.
    intros P Hleft Hright x Hx. split.
    - destruct (Rtotal_order x b) as [|[->|]]; [apply Hleft; lra | | apply Hright; lra].
      destruct (Hleft ((a + b) / 2)) as [[Hlow _] _], (Hright ((b + c) / 2)) as [[_ Hhigh] _];
        unfold interior; lra.
    - apply (slopes_join (stays_continuous Hp) s a b c); [..| exact Hx]; intros y Hy.
      + now apply Hleft.
      + now apply Hright.
  Qed.

  Theorem sweep_sound {s i I moves rightwards hull} : is_patch F p s i I ->
    sweep cell F i I moves rightwards = Some hull -> is_patch F p s i hull.
  Proof.
    unfold sweep. intro Hpatch. destruct follow as [r|] eqn:Hr; [|discriminate].
    apply (follow_sound (i := i)) in Hr; [|apply comes_from_itself].
    destruct fills_period eqn:Hcheck; [intros [= <-] | discriminate].
    apply both_true in Hcheck as [[[Hpiece Hturned]%both_true Ht]%both_true Hroom].
    apply Nat.eqb_eq in Hpiece as <-. apply negb_true_iff in Hturned.
    destruct (each_pair_sound Hcell Hroom) as (low & high & Hlow & Hhigh & Hfits).
    cbn [meet lows highs] in Hlow, Hhigh. rewrite greatest_joined in Hlow.
    rewrite least_joined in Hhigh. in_reals. rewrite <- Hhigh in Hfits.
    apply (required_alone Hcell) in Ht.
    unfold is_patch, inside.
    refine (sweep_fills_hull _ _ _ (value low) (value (length_of rightwards r))
              (patches_join s (last_piece r)) _ Ht _ _ _).
    - intros x Hx Hnext. destruct (step_in_hull Hr Hturned Hx Hnext) as (Hin & Hin' & Hsame).
      now rewrite (Hsame s).
    - rewrite <- Hlow. apply Rmax_r.
    - apply (Rle_trans _ _ _ Hfits), Rmin_r.
    - intros x [Habove Hbelow]. apply Hpatch. split.
      + rewrite <- Hlow in Habove. now apply Rmax_Rlt in Habove.
      + apply (Rlt_le_trans _ _ _ Hbelow), (Rle_trans _ _ _ Hfits), Rmin_l.
  Qed.
End Meaning.
