(* Along an additive edge, a perturbation has the same slope at a point and at its image. *)
From Igpprove Require Import Prelude Perturbations LocalSlopes.

Definition same_slope (g : R -> R) (x y : R) : Prop :=
  forall s, has_slope g s x <-> has_slope g s y.

Lemma same_slope_trans {g x y z} : same_slope g x y -> same_slope g y z -> same_slope g x z.
Proof. intros Hxy Hyz s. now rewrite (Hxy s). Qed.

Lemma slope_transfers g sign x y d : sign = 1 \/ sign = -1 -> 0 < d ->
  (forall h, - d < h < d -> g (y + sign * h) - g y = sign * (g (x + h) - g x)) ->
  forall s, has_slope g s x -> has_slope g s y.
Proof.
  intros Hsign Hd Hedge s (e & He & Hline). destruct (below_both d e Hd He) as (r & Hr).
  exists r. split; [apply Hr|]. intros z Hz.
  generalize (Hedge (sign * (z - y))) (Hline (x + sign * (z - y))).
  replace (y + sign * (sign * (z - y))) with z; destruct Hsign as [-> | ->]; lra.
Qed.

Lemma same_slope_by_edge g sign x y d : sign = 1 \/ sign = -1 -> 0 < d ->
  (forall h, - d < h < d -> g (y + sign * h) - g y = sign * (g (x + h) - g x)) -> same_slope g x y.
Proof.
  intros Hsign Hd Hedge s. split; apply (slope_transfers g sign _ _ d Hsign Hd); [exact Hedge|].
  intros h Hh. generalize (Hedge (sign * h)).
  replace (sign * (sign * h)) with h; destruct Hsign as [-> | ->]; lra.
Qed.

Lemma same_slope_modulo_1 {g} (Hg : periodic g) x (k : Z) : same_slope g (x + IZR k) x.
Proof.
  apply (same_slope_by_edge g 1 _ _ 1); [lra..|]. intros h _.
  rewrite Hg, (same_modulo_1 Hg k (x + IZR k + h) (x + 1 * h)); lra.
Qed.

Inductive way := Forward | Backward | Reflect.

Definition sign_of (w : way) : R := match w with Reflect => -1 | _ => 1 end.

Definition moved (w : way) (b x : R) : R :=
  match w with Forward => x + b | Backward => x + (1 - b) | Reflect => 1 + b - x end.

Definition additive_at (g : R -> R) (w : way) (b x : R) : Prop :=
  g (moved w b x) - sign_of w * g x = match w with Backward => - g b | _ => g b end.

Lemma sign_of_cases w : sign_of w = 1 \/ sign_of w = -1.
Proof. destruct w; auto. Qed.

Lemma moved_further w b x h : moved w b (x + h) = moved w b x + sign_of w * h.
Proof. destruct w; simpl; lra. Qed.

Section Edge.
  Context {f : R} {pi p : R -> R} (Hpi : periodic pi) (Hp : perturbation f pi p).

  Lemma additive_modulo_1 x y z : x + y = z + 1 -> pi x + pi y = pi z -> p x + p y = p z.
  Proof.
    intro Hsum. rewrite <- (Hpi z 1%Z), <- (stays_periodic Hp z 1%Z), <- Hsum.
    apply (stays_additive Hp).
  Qed.

  Lemma edge_stays_additive w b x : additive_at pi w b x -> additive_at p w b x.
  Proof.
    unfold additive_at. destruct w; simpl.
    - generalize (stays_additive Hp x b). lra.
    - generalize (additive_modulo_1 (x + (1 - b)) b x). lra.
    - generalize (additive_modulo_1 (1 + b - x) x b). lra.
  Qed.

  Theorem move_keeps_slope w b x d : 0 < d ->
    (forall h, - d < h < d -> additive_at pi w b (x + h)) -> same_slope p x (moved w b x).
  Proof.
    intros Hd Hedge. apply (same_slope_by_edge p _ _ _ d (sign_of_cases w) Hd). intros h Hh.
    generalize (edge_stays_additive _ _ _ (Hedge h Hh)).
    generalize (edge_stays_additive _ _ _ (Hedge 0 ltac:(lra))).
    unfold additive_at. rewrite Rplus_0_r, moved_further. lra.
  Qed.
End Edge.
