(* The steps of a covering, each of which makes a patch from a face or from an earlier patch. *)
From Igpprove Require Import Prelude Perturbations Comparisons Reading Bounds Patches Chains.

(* Step number k makes patch k. *)
Inductive step :=
| Projection (of_face : nat) (side : coordinate) (result : interval)
| Image (earlier : nat) (m : move)
| Sweep (earlier : nat) (moves : list move) (rightwards : bool).

Section Checks.
  Variables (cell : context) (F : function) (faces : list face).

  Definition next_patch (patches : list patch) (s : step) : option patch :=
    match s with
    | Projection n side result =>
        match nth_error faces n with
        | Some E =>
            if check_part cell F (own_piece E side) (range_of F E side) result
            then Some (Patch (reduced F (own_piece E side)) result n) else None
        | None => None
        end
    | Image n m =>
        match nth_error patches n with
        | Some (Patch i source from) =>
            if check_move cell F i source m
            then Some (Patch (reduced F (target m)) (image m) from) else None
        | None => None
        end
    | Sweep n moves rightwards =>
        match nth_error patches n with
        | Some (Patch i source from) =>
            option_map (fun hull => Patch i hull from) (sweep cell F i source moves rightwards)
        | None => None
        end
    end.

  Fixpoint make_patches (patches : list patch) (todo : list step) : option (list patch) :=
    match todo with
    | [] => Some patches
    | s :: later =>
        match next_patch patches s with
        | Some new => make_patches (patches ++ [new]) later
        | None => None
        end
    end.
End Checks.

Section Meaning.
  Context {at_point : point}.
  Context {cell : context} (Hcell : sound cell) {F : function} {pi : R -> R} (HF : describes F pi).
  Context {f : R} {p : R -> R} (Hp : perturbation f pi p).

  Definition slopes_of_faces (Es : list face) (slopes : nat -> R) : Prop :=
    forall n E, nth_error Es n = Some E -> slope_of_face F p E (slopes n).

  Lemma faces_have_slopes Es :
    every (check_face cell F) Es = true -> exists slopes, slopes_of_faces Es slopes.
  Proof.
    induction Es as [|E Es IH]; [exists (fun _ => 0); now intros []|].
    intros [[s Hs]%(check_face_sound Hcell HF Hp) [slopes Hslopes]%IH]%both_true.
    exists (fun n => match n with O => s | S n => slopes n end).
    intros [|n] other; [now intros [= <-] | apply Hslopes].
  Qed.

  Context {faces : list face} {slopes : nat -> R} (Hfaces : slopes_of_faces faces slopes).

  Definition are_patches (patches : list patch) : Prop :=
    forall a, In a patches -> is_patch F p (slopes (origin a)) (piece a) (extent a).

  Lemma next_patch_sound {patches s a} : are_patches patches ->
    next_patch cell F faces patches s = Some a ->
    is_patch F p (slopes (origin a)) (piece a) (extent a).
  Proof.
    intro Hpatches. destruct s as [n side result|n m|n moves rightwards]; cbn [next_patch].
    - destruct nth_error as [E|] eqn:HE; [|discriminate].
      destruct check_part eqn:Hcheck; [intros [= <-] | discriminate].
      exact (projection_sound Hcell HF Hp (Hfaces n E HE) Hcheck).
    - destruct nth_error as [[i source from]|] eqn:Hsource; [|discriminate].
      destruct check_move eqn:Hcheck; [intros [= <-] | discriminate].
      exact (image_sound Hcell HF Hp (Hpatches _ (nth_error_In _ _ Hsource)) Hcheck).
    - destruct nth_error as [[i source from]|] eqn:Hsource; [|discriminate].
      destruct sweep eqn:Hcheck; [intros [= <-] | discriminate].
      exact (sweep_sound Hcell HF Hp (Hpatches _ (nth_error_In _ _ Hsource)) Hcheck).
  Qed.

  Lemma make_patches_sound {todo final} : forall patches,
    make_patches cell F faces patches todo = Some final -> are_patches patches -> are_patches final.
  Proof.
    induction todo as [|s later IH]; cbn [make_patches]; intros patches Hmake Hpatches.
    { now injection Hmake as <-. }
    destruct next_patch eqn:Hnew; [|discriminate]. apply (IH _ Hmake).
    intros a [Hold|[<-|[]]]%in_app_or; [auto | exact (next_patch_sound Hpatches Hnew)].
  Qed.
End Meaning.
Arguments are_patches {at_point} F p slopes patches.
