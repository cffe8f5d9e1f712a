(* A function p perturbs pi if the slack of p is at most a multiple of the slack of pi. *)
From Igpprove Require Import Prelude GomoryJohnson.

Definition delta (g : R -> R) (x y : R) : R := g x + g y - g (x + y).

Lemma delta_swapped g x y : delta g x y = delta g y x.
Proof. unfold delta. rewrite (Rplus_comm x). lra. Qed.

Lemma delta_periodic_left {g} : periodic g -> forall x y m, delta g (x + IZR m) y = delta g x y.
Proof.
  intros Hg x y m. unfold delta. rewrite Hg, (same_modulo_1 Hg m (x + IZR m + y) (x + y)); lra.
Qed.

Lemma delta_periodic_right {g} : periodic g -> forall x y m, delta g x (y + IZR m) = delta g x y.
Proof. intros Hg x y m. now rewrite !(delta_swapped g x), delta_periodic_left. Qed.

Lemma delta_nonnegative {f pi} : gomory_johnson f pi -> forall x y, 0 <= delta pi x y.
Proof. intros Hpi x y. generalize (is_subadditive Hpi x y). unfold delta. lra. Qed.

(* By symmetry, the three members of x + y + z = f may change places. *)
Lemma delta_third {f total g} : (forall x, g x + g (f - x) = total) ->
  forall x y, delta g x y = g x + g y + g (f - (x + y)) - total.
Proof. intros Hg x y. generalize (Hg (x + y)). unfold delta. lra. Qed.

Lemma delta_exchanged {f total g} : (forall x, g x + g (f - x) = total) ->
  forall x y, delta g x (f - (x + y)) = delta g x y.
Proof.
  intros Hg x y. rewrite !(delta_third Hg). same g (f - (x + (f - (x + y)))) y. lra.
Qed.

Section Perturbed.
  Context {f : R} {pi : R -> R} (Hpi : gomory_johnson f pi) (p : R -> R) (c bound : R).
  Hypothesis Hbound : forall x, Rabs (p x) <= bound.
  Hypothesis Hperiod : periodic p.
  Hypothesis Hodd : forall x, p x + p (f - x) = 0.
  Hypothesis Hzero : p 0 = 0.
  Hypothesis Hslack : forall x y, c * Rabs (delta p x y) <= delta pi x y.

  Lemma perturbed_minimal t : Rabs t = c -> gomory_johnson f (fun x => pi x + t * p x).
  Proof.
    intro Ht.
    assert (Hproduct : forall v, - (c * Rabs v) <= t * v).
    { intro v. rewrite <- Ht, <- Rabs_mult, <- Rabs_Ropp. generalize (Rle_abs (- (t * v))). lra. }
    assert (Hsub : forall x y, pi (x + y) + t * p (x + y) <= pi x + t * p x + (pi y + t * p y)).
    { intros x y. generalize (Hslack x y) (Hproduct (delta p x y)). unfold delta. lra. }
    assert (Hstart : pi 0 + t * p 0 = 0) by (rewrite Hzero, (is_zero_at_0 Hpi); lra).
    split; auto.
    - apply (subadditive_nonnegative _ (- (c * bound))); auto. intro x.
      assert (c * Rabs (p x) <= c * bound).
      { apply Rmult_le_compat_l; [rewrite <- Ht; apply Rabs_pos | apply Hbound]. }
      generalize (Hproduct (p x)) (is_nonnegative Hpi x). lra.
    - intros x m. now rewrite Hperiod, (is_periodic Hpi).
    - intro x. replace (p (f - x)) with (- p x) by (generalize (Hodd x); lra).
      generalize (is_symmetric Hpi x). lra.
  Qed.

  Theorem perturbed_not_extreme w : 0 < c -> p w <> 0 -> ~ extreme f pi.
  Proof. intro Hc. exact (mean_not_extreme p c w Hc perturbed_minimal). Qed.
End Perturbed.
