(* The one door through which a witness becomes a verdict. *)
From Igpprove Require Import Prelude GomoryJohnson Comparisons Reading.
From Igpprove Require Import Minimality Coverings Orbits Intervals PerturbationWitness.

Inductive witness :=
| Asymmetry (i : nat)
| Violation (i j : nat)
| Steep (i : nat)
| Minimality
| Covering (w : covering)
| Orbit (right_of left_of : list number)
| Lattice (intervals : list anchored) (t : number) (multiples : list Z)
| Hole (intervals : list anchored) (t1 t2 : number)
| Perturbation (w : linear_perturbation).

Inductive verdict := NotMinimal | Minimal | MinimalNotExtreme | Extreme.

Definition verdict_of (w : witness) : verdict :=
  match w with
  | Asymmetry _ | Violation _ _ | Steep _ => NotMinimal
  | Minimality => Minimal
  | Covering _ => Extreme
  | Orbit _ _ | Lattice _ _ _ | Hole _ _ _ | Perturbation _ => MinimalNotExtreme
  end.

Definition check_witness (cell : context) (F : function) (is_minimal : bool) (w : witness) : bool :=
  match w with
  | Asymmetry i => check_asymmetry cell F i
  | Violation i j => check_violation cell F i j
  | Steep i => check_steep cell F i
  | Minimality => check_minimality cell F
  | Covering w => is_minimal &&& check_covering cell F w
  | Orbit right_of left_of => is_minimal &&& check_orbit cell F right_of left_of
  | Lattice intervals t multiples => is_minimal &&& check_lattice cell F intervals t multiples
  | Hole intervals t1 t2 => is_minimal &&& check_hole cell F intervals t1 t2
  | Perturbation w => is_minimal &&& check_perturbation cell F w
  end.

Definition has_verdict (f : R) (pi : R -> R) (v : verdict) : Prop :=
  match v with
  | NotMinimal => ~ minimal f pi
  | Minimal => minimal f pi
  | MinimalNotExtreme => minimal f pi /\ ~ extreme f pi
  | Extreme => extreme f pi
  end.

Theorem check_witness_sound {at_point : point} {cell F pi is_minimal w} :
  sound cell -> describes F pi -> (is_minimal = true -> minimal (value (right_side F)) pi) ->
  check_witness cell F is_minimal w = true -> has_verdict (value (right_side F)) pi (verdict_of w).
Proof.
  intros Hcell HF. destruct w; cbn [check_witness verdict_of has_verdict]; rewrite minimal_iff;
    intros Hminimal Hcheck; try apply both_true in Hcheck as [Hgiven%Hminimal Hcheck].
  - exact (check_asymmetry_sound Hcell HF _ Hcheck).
  - exact (check_violation_sound Hcell HF _ _ Hcheck).
  - exact (check_steep_sound Hcell HF _ Hcheck).
  - exact (check_minimality_sound Hcell HF Hcheck).
  - exact (check_covering_sound Hcell HF _ Hgiven Hcheck).
  - exact (conj Hgiven (check_orbit_sound Hcell HF Hgiven Hcheck)).
  - exact (conj Hgiven (check_lattice_sound Hcell HF Hgiven Hcheck)).
  - exact (conj Hgiven (check_hole_sound Hcell HF Hgiven Hcheck)).
  - exact (conj Hgiven (check_perturbation_sound Hcell HF _ Hgiven Hcheck)).
Qed.
