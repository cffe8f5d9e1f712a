From Coq Require Import Reals List.
Import ListNotations.
Open Scope R_scope.

(* The model of Gomory and Johnson: x + r1 + ... + rn = f, with x an integer. *)
Definition sum : list R -> R := fold_right Rplus 0.
Definition valid (f : R) (pi : R -> R) : Prop :=
  (forall r, 0 <= pi r) /\ forall (x : Z) rs, IZR x + sum rs = f -> 1 <= sum (map pi rs).
Definition minimal (f : R) (pi : R -> R) : Prop :=
  valid f pi /\ forall g, valid f g -> (forall r, g r <= pi r) -> forall r, g r = pi r.
Definition extreme (f : R) (pi : R -> R) : Prop :=
  valid f pi /\ forall g h, valid f g -> valid f h ->
    (forall r, pi r = (g r + h r) / 2) -> forall r, g r = h r.

(* Piecewise linear functions of period 1. [neighbours [a; b; c]] is [(a, b); (b, c)]. *)
Definition neighbours (xs : list R) : list (R * R) := combine xs (tl xs).
Fixpoint interpolate (pieces : list ((R * R) * (R * R))) (x : R) : R :=
  match pieces with
  | [] => 0
  | ((a, b), (u, v)) :: later =>
      if Rlt_dec x b then u + (v - u) * (x - a) / (b - a) else interpolate later x
  end.
Definition from_values (breakpoints values : list R) (x : R) : R :=
  interpolate (combine (neighbours breakpoints) (neighbours values)) (frac_part x).
Fixpoint partial_sums (start : R) (steps : list R) : list R :=
  start :: match steps with [] => [] | step :: later => partial_sums (start + step) later end.
Definition from_slopes (breakpoints slopes : list R) : R -> R :=
  from_values breakpoints (partial_sums 0
    (map (fun '(s, (a, b)) => s * (b - a)) (combine slopes (neighbours breakpoints)))).
Definition from_0_to_1 (order : R -> R -> Prop) (xs : list R) : Prop :=
  hd 1 xs = 0 /\ last xs 0 = 1 /\ fold_right (fun '(a, b) => and (order a b)) True (neighbours xs).
