(* The witness that gives a piecewise linear perturbation p. *)
From Coq Require Import FunctionalExtensionality.
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear LinearPerturbation.
From Igpprove Require Import Comparisons Reading Building Minimality.

Record linear_perturbation := LinearPerturbation {
  bends : list number;       (* the breakpoints of p, which include those of pi *)
  holders : list nat;        (* for each piece of p, the piece of pi in which it lies *)
  values_of_pi : list number;
  slopes_of_pi : list number;
  values_of_p : list number;
  slopes_of_p : list number }.

Section Checks.
  Variables (cell : context) (F : function).
  Open Scope number_scope.

  Definition refines (G : function) (holders : list nat) : bool :=
    every (fun i =>
      let k := nth i holders O in
      every (fun c => require cell [c])
        [knot F k <= knot G i; knot G (S i) <= knot F (S k);
         height G i = line F k (knot G i); slope G i = slope F k]) (seq 0 (pieces G)).

  Definition keeps_subadditivity (G P : function) (i j : nat) : bool :=
    let z := knot G i + knot G j in
    in_its_piece cell G z
      (fun k => [line G k z < height G i + height G j; height P i + height P j = line P k z]).

  Definition check_perturbation (w : linear_perturbation) : bool :=
    let f := right_side F in
    let G := function_of f (bends w) (values_of_pi w) (slopes_of_pi w) in
    let P := function_of f (bends w) (values_of_p w) (slopes_of_p w) in
    is_function cell f (bends w) (values_of_pi w) (slopes_of_pi w) &&&
    is_function cell f (bends w) (values_of_p w) (slopes_of_p w) &&&
    refines G (holders w) &&&
    require cell (map (fun k => height P k <> 0) (seq 0 (pieces P))) &&&
    check_symmetry cell P 0 &&&
    every_pair (keeps_subadditivity G P) (corners cell G Less).
End Checks.

Section Soundness.
  Context {at_point : point} {cell : context} (Hcell : sound cell).
  Context {F : function} {pi : R -> R} (HF : describes F pi).

  Lemma refines_sound G refined holders :
    describes G refined -> refines cell F G holders = true -> refined = pi.
  Proof.
    intros HG Hcheck. apply functional_extensionality. intro x.
    destruct (locate (shape HG) x) as (i & m & u & Hi & -> & Hu).
    apply (every_below _ _ Hcheck) in Hi. cbn [every] in Hi.
    repeat apply both_true in Hi as [?%(required_alone Hcell) Hi]. unfold line in *. in_reals.
    rewrite (has_period (shape HG)), (has_period (shape HF)).
    rewrite (on_line HG i), (on_line HF (nth i holders 0%nat)); unfold in_piece; nra.
  Qed.

  Theorem check_perturbation_sound w : gomory_johnson (value (right_side F)) pi ->
    check_perturbation cell F w = true -> ~ extreme (value (right_side F)) pi.
  Proof.
    intros Hminimal [[[[[HG HP]%both_true Hrefines]%both_true Hnonzero]%both_true Hodd]%both_true
                     Hpairs]%both_true.
    apply (is_function_sound Hcell) in HG, HP. rewrite (refines_sound _ _ _ HG Hrefines) in HG.
    set (G := function_of _ _ (values_of_pi w) _) in *.
    set (P := function_of _ _ (values_of_p w) _) in *.
    apply (required Hcell), one_holds_map in Hnonzero as (k & _ & Hk).
    apply (linear_not_extreme (shape HG) (shape HP) Hminimal (corners cell G Less))
      with (x := value (knot P k)).
    - apply (corners_complete Hcell Less).
    - exact (check_symmetry_sound Hcell HP Hodd).
    - apply (every_pair_true _ _ _ Hpairs).
      + intros i j. rewrite (Rplus_comm (value (knot G i))). lra.
      + intros i j Hi%corners_in_range Hj%corners_in_range Hcheck.
        destruct (in_its_piece_sound Hcell HG Hcheck (sum_in_range HG i j Hi Hj))
          as (m & Hin & Hholds).
        cbn [one_holds holds] in Hholds.
        rewrite (line_value HG _ _ Hin), (line_value HP _ _ Hin) in Hholds. in_reals.
        rewrite !(at_knot HG), !(at_knot HP) in Hholds. change (knot P) with (knot G) in Hholds.
        lra.
    - now rewrite <- (at_knot HP).
  Qed.
End Soundness.
