(* Proofs that a goal holds wherever a table does, in which each step names its reason. *)
From Igpprove Require Import Prelude Signs Polynomials Statements Images Tables Identities.

Inductive proof :=
| AtOnce
| Clash (c : condition)                          (* it follows, and so does its denial *)
| ByLemma (lemma : positive)                     (* all its conditions follow *)
| Show (c : condition) (otherwise rest : proof)  (* a split on the condition *)
| Solve (images : list positive) (rest : proof)
| Both (left right : proof)                      (* for a goal a /\ b *)
| Cases (left right : proof)                     (* for (a /\ b) \/ c: a \/ c, and b \/ c *)
| Second (rest : proof)                          (* for a \/ b: b *)
| Swap (rest : proof).                           (* for a \/ b: b \/ a *)

(* Enters conditions without which the goal would hold at once. *)
Definition Suppose (cs : list condition) (rest : proof) : proof :=
  fold_right (fun c => Show c AtOnce) rest cs.

(* Each lemma says that no point meets all its conditions. *)
Inductive lemma := Identity (terms : list term) | Refuted (cs : list condition) (why : proof).

(* What proofs may cite. *)
Record citable :=
  Citable { images_listed : numbered (option elimination); lemmas : numbered (list condition) }.

Definition impossible : list condition := [Condition NoSign []].

Section Proofs.
  Context {parameters : assignment} {irreducible : factor_list}.

  (* An image whose premises do not follow is left out, which only leaves a polynomial as it is. *)
  Definition substitution_of (known : citable) (t : table) : list positive -> substitution :=
    fold_right (fun number images =>
      match get None (images_listed known) number with
      | Some m => if every (follows t) (premises m)
                  then put (original m) (Some (signed_image m)) images else images
      | None => images
      end) nothing.

  Definition solve known images t : table := solving (substitution_of known t images) t.

  Fixpoint proves (known : citable) (t : table) (goal : statement) (p : proof) : bool :=
    match p, goal with
    | AtOnce, _ => follows_at_once t goal
    | Clash c, _ => follows t c &&& follows t (denial c)
    | ByLemma number, _ => every (follows t) (get impossible (lemmas known) number)
    | Show c otherwise rest, _ =>
        proves known (enter (denial c) t) goal otherwise &&& proves known (enter c t) goal rest
    | Solve images rest, _ => proves known (solve known images t) goal rest
    | Both p q, And a b => proves known t a p &&& proves known t b q
    | Cases p q, Or (And a b) c => proves known t (Or a c) p &&& proves known t (Or b c) q
    | Second p, Or _ b => proves known t b p
    | Swap p, Or a b => proves known t (Or b a) p
    | _, _ => false
    end.

  Record established (known : citable) : Prop := {
    images_hold : forall number m, get None (images_listed known) number = Some m ->
      check_image m = true;
    lemmas_hold : forall number, ~ Forall met (get impossible (lemmas known) number) }.

  Lemma solve_fits known images t : established known -> fits t -> fits (solve known images t).
  Proof.
    intros Hknown Ht. apply solving_fits; [|exact Ht].
    induction images as [|number images IH]; cbn [substitution_of fold_right].
    { intros i y. now rewrite get_nothing. }
    destruct (get None _ number) as [m|] eqn:Himage; [|exact IH].
    destruct every eqn:Hpremises; [|exact IH].
    refine (get_put (fun i z => forall y, z = Some y -> has_sign_of (evaluate (factor i)) y)
      _ _ _ _ _ IH).
    intros y [= <-]. apply elimination_sound; [now apply (images_hold _ Hknown number)|].
    now apply (all_follow t).
  Qed.

  Theorem proves_sound known p : established known ->
    forall t goal, fits t -> proves known t goal p = true -> true_here goal.
  Proof.
    intro Hknown.
    induction p as [|c|number|c p IHp q IHq|images p IHp|p IHp q IHq|p IHp q IHq|p IHp|p IHp];
      intros t goal Ht; cbn [proves].
    - now apply follows_at_once_sound.
    - intros [Hc Hdenied]%both_true. apply (follows_sound t _ Ht) in Hc, Hdenied.
      now apply denial_sound in Hdenied.
    - intros Hall%(all_follow t _ Ht). now apply (lemmas_hold _ Hknown) in Hall.
    - intros [Hp Hq]%both_true. destruct (met_or_denied c); eauto using enter_fits.
    - apply IHp. now apply solve_fits.
    - destruct goal; try discriminate. intros [Hp Hq]%both_true. split; eauto.
    - destruct goal as [| | | |[]]; try discriminate.
      intros [Hp%(IHp _ _ Ht) Hq%(IHq _ _ Ht)]%both_true. simpl in *. tauto.
    - destruct goal; try discriminate. right. eauto.
    - destruct goal; try discriminate. intros Hp%(IHp _ _ Ht). simpl in *. tauto.
  Qed.

  (* Each lemma may cite those before it. *)
  Fixpoint with_lemmas (known : citable) (next : positive) (pending : list lemma) :
    option citable :=
    match pending with
    | [] => Some known
    | first :: later =>
        let (cs, is_right) :=
          match first with
          | Identity terms => (conditions_of terms, check_identity terms)
          | Refuted cs why => (cs, proves known (enter_all cs empty_table) Never why)
          end in
        if is_right
        then with_lemmas (Citable (images_listed known) (put next cs (lemmas known)))
               (Pos.succ next) later
        else None
    end.

  Definition checked_lemmas (images : list elimination) (pending : list lemma) : option citable :=
    if every check_image images
    then with_lemmas (Citable (numbered_from 1 (map Some images)) nothing) 1 pending
    else None.

  Lemma with_lemmas_sound pending all : forall known next,
    established known -> with_lemmas known next pending = Some all -> established all.
  Proof.
    induction pending as [|first later IH]; intros known next Hknown; [now intros [= <-]|].
    assert (Hadded : forall cs, ~ Forall met cs ->
      established (Citable (images_listed known) (put next cs (lemmas known)))).
    { intros cs Hcs. split; [apply Hknown|].
      apply (get_put (fun _ cs => ~ Forall met cs)); [exact Hcs | apply Hknown]. }
    destruct first as [terms|cs why]; cbn [with_lemmas].
    - destruct check_identity eqn:Hright; [|discriminate].
      now apply IH, Hadded, check_identity_sound.
    - destruct proves eqn:Hright; [|discriminate]. apply IH, Hadded. intro Hmet.
      exact (proves_sound _ _ Hknown _ _ (enter_all_fits _ _ Hmet empty_table_fits) Hright).
  Qed.

  Theorem checked_lemmas_sound images pending all :
    checked_lemmas images pending = Some all -> established all.
  Proof.
    unfold checked_lemmas. destruct every eqn:Himages; [|discriminate].
    apply with_lemmas_sound. split; cbn [images_listed lemmas]; intro number.
    - apply (get_numbered (fun x => forall m, x = Some m -> check_image m = true)); [discriminate|].
      intros x (m & <- & Hin)%in_map_iff m' [= <-]. exact (every_true _ _ Himages m Hin).
    - rewrite get_nothing. now intros [? _]%Forall_cons_iff.
  Qed.
End Proofs.
