(* The tree of cells: each point reaches a leaf, whose witness gives its verdict. *)
From Igpprove Require Import Prelude GomoryJohnson Comparisons Reading Building Witnesses.
From Igpprove Require Import Polynomials Statements Tables Proofs Cells.

Inductive tree :=
| Empty (why : proof)
| Undecided
| Wall (c : condition) (within beyond : tree)
| Cell (p : cell_proof) (slopes : list number) (w : witness) (inside : tree).

(* What a theorem concludes, and how each part of the tree gives it. *)
Inductive conclusion := IsMinimal | IsNotMinimal | IsExtreme | IsNotExtreme.

Inductive argument :=
| ByVerdict
| Excluded (why : proof)  (* the hypotheses fail here *)
| OnBothSides (within beyond : argument)
| Inside (rest : argument).

Definition gives (v : verdict) (c : conclusion) : bool :=
  match c, v with
  | IsMinimal, (Minimal | MinimalNotExtreme | Extreme) => true
  | IsNotMinimal, NotMinimal => true
  | IsExtreme, Extreme => true
  | IsNotExtreme, (NotMinimal | MinimalNotExtreme) => true
  | _, _ => false
  end.

Definition concluded (c : conclusion) (f : R) (pi : R -> R) : Prop :=
  match c with
  | IsMinimal => minimal f pi
  | IsNotMinimal => ~ minimal f pi
  | IsExtreme => extreme f pi
  | IsNotExtreme => ~ extreme f pi
  end.

Lemma gives_sound v c f pi : gives v c = true -> has_verdict f pi v -> concluded c f pi.
Proof. generalize (extreme_is_minimal f pi). destruct c, v; try discriminate; simpl; tauto. Qed.

Section Trees.
  Context {parameters : assignment} {irreducible : factor_list} {numbers : number_list}.
  Variables (known : citable) (f : number) (breakpoints values : list number).

  Definition check_cell t is_minimal p slopes w : bool :=
    match checked_context known t p with
    | Some cell =>
        match checked_function cell f breakpoints values slopes with
        | Some F => check_witness cell F is_minimal w
        | None => false
        end
    | None => false
    end.

  Fixpoint check_tree (t : table) (is_minimal : bool) (node : tree) : bool :=
    match node with
    | Empty why => proves known t Never why
    | Undecided => true
    | Wall c within beyond =>
        check_tree (enter c t) is_minimal within &&&
        check_tree (enter (denial c) t) is_minimal beyond
    | Cell p slopes w inside =>
        check_cell t is_minimal p slopes w &&& check_tree t (gives (verdict_of w) IsMinimal) inside
    end.

  Fixpoint argues (hypotheses : statement) (c : conclusion) t (node : tree) (a : argument) : bool :=
    match a, node with
    | Excluded why, _ => proves known t (negation hypotheses) why
    | ByVerdict, Empty _ => true
    | ByVerdict, Cell _ _ w _ => gives (verdict_of w) c
    | OnBothSides a b, Wall wall within beyond =>
        argues hypotheses c (enter wall t) within a &&&
        argues hypotheses c (enter (denial wall) t) beyond b
    | Inside a, Cell _ _ _ inside => argues hypotheses c t inside a
    | _, _ => false
    end.

  Let pi := from_values (map value breakpoints) (map value values).

  Fixpoint verdicts_hold (node : tree) : Prop :=
    match node with
    | Empty _ => False
    | Undecided => True
    | Wall c within beyond =>
        met c /\ verdicts_hold within \/ met (denial c) /\ verdicts_hold beyond
    | Cell _ _ w inside => has_verdict (value f) pi (verdict_of w) /\ verdicts_hold inside
    end.

  Hypotheses (Hnumbers : expansions_right) (Hknown : established known).

  Lemma check_cell_sound t is_minimal p slopes w : fits t ->
    (is_minimal = true -> minimal (value f) pi) ->
    check_cell t is_minimal p slopes w = true -> has_verdict (value f) pi (verdict_of w).
  Proof.
    intro Ht. unfold check_cell. destruct checked_context as [cell|] eqn:Hcell; [|discriminate].
    apply (checked_context_sound Hnumbers Hknown _ _ _ Ht) in Hcell.
    destruct checked_function as [F|] eqn:HF; [|discriminate].
    apply (checked_function_sound Hcell) in HF as [<- HF]. now apply check_witness_sound.
  Qed.

  Theorem check_tree_sound node : forall t is_minimal, fits t ->
    (is_minimal = true -> minimal (value f) pi) -> check_tree t is_minimal node = true ->
    verdicts_hold node.
  Proof.
    induction node as [why| |c within IHwithin beyond IHbeyond|p slopes w inside IH];
      intros t is_minimal Ht Hminimal; cbn [check_tree verdicts_hold].
    - exact (proves_sound _ _ Hknown _ _ Ht).
    - trivial.
    - intros [Hwithin Hbeyond]%both_true.
      destruct (met_or_denied c); [left | right]; eauto using enter_fits.
    - intros [Hverdict%(check_cell_sound _ _ _ _ _ Ht Hminimal) Hinside]%both_true.
      split; [exact Hverdict|].
      apply (IH _ _ Ht) with (2 := Hinside). intro Hgives.
      exact (gives_sound _ _ _ _ Hgives Hverdict).
  Qed.

  Theorem argues_sound hypotheses c a : true_here hypotheses -> forall t node,
    fits t -> verdicts_hold node -> argues hypotheses c t node a = true -> concluded c (value f) pi.
  Proof.
    intro Hhypotheses. induction a as [|why|a IHa b IHb|a IHa]; intros t node Ht Hverdicts.
    - destruct node; try discriminate; [contradiction|]. intro Hgives.
      now apply (gives_sound _ _ _ _ Hgives), Hverdicts.
    - destruct node; now intros ?%(proves_sound _ _ Hknown _ _ Ht)%negation_sound.
    - destruct node; try discriminate. intros [Ha Hb]%both_true.
      destruct Hverdicts as [[? ?]|[? ?]]; eauto using enter_fits.
    - destruct node; try discriminate. apply IHa; [exact Ht | apply Hverdicts].
  Qed.
End Trees.
