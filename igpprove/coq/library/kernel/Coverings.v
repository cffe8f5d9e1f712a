(* Extremality of a minimal function: cover [0, 1], then show that the slopes must vanish. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Perturbations LocalSlopes.
From Igpprove Require Import Comparisons Reading Bounds Patches Steps SlopeSystem.

Inductive overlap := Overlap (first second : nat).

(* Patches of one component, from left to right, that cover all from the last cut to the next. *)
Record run := Run { unknown_of : nat; run_patches : list nat; run_end : number }.

Record covering := Cover {
  faces : list face;
  steps : list step;
  overlaps : list overlap;
  components : list nat;  (* the label of each unknown's component *)
  runs : list run;
  equations : list row;
  adjugate : list (list number) }.

Section Checks.
  Variables (cell : context) (F : function) (w : covering).

  Definition check_overlap (a b : patch) : bool :=
    let both := meet (extent a) (extent b) in each_pair cell Less (lows both) (highs both).

  Definition relabelled (label : nat -> nat) (old new : nat) (from : nat) : nat :=
    let current := label from in if (current =? old)%nat then new else current.

  (* A label for each origin, shared by origins whose patches overlap. *)
  Fixpoint make_labels (patches : list patch) (label : nat -> nat) (todo : list overlap) :=
    match todo with
    | [] => Some label
    | Overlap m n :: later =>
        match nth_error patches m, nth_error patches n with
        | Some a, Some b =>
            if check_overlap a b
            then make_labels patches (relabelled label (label (origin a)) (label (origin b))) later
            else None
        | _, _ => None
        end
    end.

  Definition run_number (r : nat) : run := nth r (runs w) (Run 0 [] 0).

  Definition layout_of : layout := {|
    size := length (components w);
    run_count := length (runs w);
    cut r := match r with O => knot F 0 | S r => run_end (run_number r) end;
    column r := unknown_of (run_number r) |}.

  Section Cover.
    Variables (patches : list patch) (label : nat -> nat).

    (* All is covered up to the least of the frontier. *)
    Fixpoint no_gap (component : nat) (frontier : bounds) (todo : list nat) (stop : number) :=
      match todo with
      | [] => each_pair cell AtMost (Only stop) frontier
      | n :: later =>
          match nth_error patches n with
          | Some (Patch _ next from) =>
              (label from =? component)%nat &&& each_pair cell AtMost (lows next) frontier &&&
              no_gap component (highs next) later stop
          | None => false
          end
      end.

    Definition check_run (r : nat) : bool :=
      let start := cut layout_of r in
      let stop := cut layout_of (S r) in
      let unknown := column layout_of r in
      (unknown <? size layout_of)%nat &&& require cell [start <= stop]%number &&&
      no_gap (nth unknown (components w) O) (Only start) (run_patches (run_number r)) stop.

    Definition check_cover : bool :=
      grants cell (cut layout_of (run_count layout_of) = knot F (pieces F)) &&&
      every check_run (seq 0 (run_count layout_of)).
  End Cover.

  Definition check_covering : bool :=
    every (check_face cell F) (faces w) &&&
    match make_patches cell F (faces w) [] (steps w) with
    | Some patches =>
        match make_labels patches (fun from => from) (overlaps w) with
        | Some label => check_cover patches label
        | None => false
        end
    | None => false
    end &&&
    check_system cell F layout_of (equations w) (adjugate w).
End Checks.

Section Meaning.
  Context {at_point : point}.
  Context {cell : context} (Hcell : sound cell) {F : function} {pi : R -> R} (HF : describes F pi).
  Variable w : covering.

  Section Perturbation.
    Context {p : R -> R} (Hp : perturbation (value (right_side F)) pi p).
    Context {slopes : nat -> R} {patches : list patch} (Hpatches : are_patches F p slopes patches).

    Lemma check_overlap_sound {a b} : In a patches -> In b patches ->
      check_overlap cell a b = true -> slopes (origin a) = slopes (origin b).
    Proof.
      intros Ha Hb (low & high & Hlow & Hhigh & Hless)%(each_pair_sound Hcell).
      destruct (inside_meet (extent a) (extent b) ((value low + value high) / 2)) as [Hin_a Hin_b].
      { unfold inside. in_reals. lra. }
      exact (slope_unique (proj2 (Hpatches a Ha _ Hin_a)) (proj2 (Hpatches b Hb _ Hin_b))).
    Qed.

    Definition keeps_slopes (label : nat -> nat) : Prop := forall n, slopes (label n) = slopes n.

    Lemma make_labels_sound {todo final} : forall label,
      make_labels cell patches label todo = Some final -> keeps_slopes label -> keeps_slopes final.
    Proof.
      induction todo as [|[m n] later IH]; cbn [make_labels]; intros label Hmake Hlabel.
      { now injection Hmake as <-. }
      destruct (nth_error patches m) as [a|] eqn:Ha; [apply nth_error_In in Ha | discriminate].
      destruct (nth_error patches n) as [b|] eqn:Hb; [apply nth_error_In in Hb | discriminate].
      destruct check_overlap eqn:Hoverlap; [|discriminate]. apply (IH _ Hmake). intro from.
      unfold relabelled.
      destruct (Nat.eqb_spec (label from) (label (origin a))) as [Hsame|]; [|easy].
      now rewrite <- (Hlabel from), Hsame, !Hlabel, (check_overlap_sound Ha Hb).
    Qed.

    Context {label : nat -> nat} (Hlabel : keeps_slopes label).

    Lemma no_gap_sound {component todo stop} start : forall frontier,
      no_gap cell patches label component frontier todo stop = true ->
      throughout (has_slope p (slopes component)) start (least frontier) ->
      throughout (has_slope p (slopes component)) start (value stop).
    Proof.
      induction todo as [|n later IH]; cbn [no_gap]; intros frontier Hcheck Hcovered.
      { destruct (each_pair_sound Hcell Hcheck) as (low & high & Hlow & Hhigh & Hreaches).
        intros x Hx. apply Hcovered. simpl in Hlow, Hreaches. lra. }
      destruct nth_error as [[i next from]|] eqn:Hnext; [|discriminate].
      apply nth_error_In in Hnext.
      apply both_true in Hcheck as [[<-%Nat.eqb_eq Htouches]%both_true Hlater].
      destruct (each_pair_sound Hcell Htouches) as (low & high & Hlow & Hhigh & Hreaches).
      apply (IH _ Hlater), (slopes_join (stays_continuous Hp) _ _ _ _ Hcovered). intros x Hx.
      rewrite Hlabel. apply (Hpatches _ Hnext). unfold inside. simpl in Hreaches |- *. lra.
    Qed.

    Lemma check_cover_sound : check_cover cell F w patches label = true ->
      lays_out (layout_of F w) p (fun k => slopes (nth k (components w) O)).
    Proof.
      intros [Hlast%(granted Hcell) Hruns]%both_true. split.
      - exact (first_knot (shape HF)).
      - rewrite <- (knot_at_1 (shape HF)). exact Hlast.
      - intros r [[Hcolumn _]%both_true _]%(every_below _ _ Hruns)%both_true. now apply Nat.ltb_lt.
      - intros r [[_ Horder]%both_true Hcovered]%(every_below _ _ Hruns)%both_true.
        split; [exact (required_alone Hcell Horder)|].
        apply (line_of_slope (stays_continuous Hp)), (no_gap_sound _ _ Hcovered).
        intros x Hx. cbn [least] in Hx. lra.
    Qed.
  End Perturbation.

  Theorem check_covering_sound : gomory_johnson (value (right_side F)) pi ->
    check_covering cell F w = true -> extreme (value (right_side F)) pi.
  Proof.
    intros Hpi [[Hfaces Hcover]%both_true Hsystem]%both_true.
    apply (extreme_if_perturbations_vanish (shape HF) Hpi). intros p Hp x Hx.
    destruct (faces_have_slopes Hcell HF Hp _ Hfaces) as [slopes Hslopes].
    destruct make_patches as [patches|] eqn:Hpatches; [|discriminate].
    apply (make_patches_sound Hcell HF Hp Hslopes) in Hpatches; [|easy].
    destruct make_labels as [label|] eqn:Hlabel; [|discriminate].
    apply (make_labels_sound Hpatches) in Hlabel; [|easy].
    apply (check_cover_sound Hp Hpatches Hlabel) in Hcover.
    apply (check_system_sound Hcell HF Hp Hcover Hsystem). lra.
  Qed.
End Meaning.
