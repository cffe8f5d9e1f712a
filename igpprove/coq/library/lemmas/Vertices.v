(* For a piecewise linear function, minimality is decided at finitely many points. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Sliding.

Section Vertices.
  Context {pi : R -> R} {n : nat} {b s : nat -> R} (Hpi : piecewise_linear pi n b s).
  Variable f : R.

  Lemma symmetric_from_knots total :
    (forall i, (i < n)%nat -> pi (b i) + pi (1 + f - b i) = total) ->
    forall x, pi x + pi (f - x) = total.
  Proof.
    intros Hknots x.
    assert (Hscaled : forall c, c * total <= c * pi x + c * pi (f - x)).
    { intro c.
      assert (Htangent : tangent_between (knot_among b (fun j => j < n)%nat) Rle
        (fun x => c * pi x)).
      { intro y. destruct (affine_between_knots Hpi y) as (low & high & slope & ? & ? & ? & Hline).
        exists low, high, (c * slope). repeat split; try tauto.
        intros w Hw. rewrite (Hline w Hw). lra. }
      destruct (slide_down Htangent x (f - x)) as (y & z & (i & m & Hi & ->) & Hsum & Hless).
      rewrite <- (Hknots i Hi), (same_modulo_1 (has_period Hpi) (1 + m) (1 + f - b i) z)
        by (rewrite plus_IZR; lra).
      rewrite (has_period Hpi) in Hless. lra. }
    generalize (Hscaled 1) (Hscaled (-1)). lra.
  Qed.

  Variable corner : nat -> Prop.
  Hypothesis Hconcave : forall k, (S k < n)%nat -> corner (S k) \/ s (S k) <= s k.
  Hypothesis Hpairs : forall i j, corner i -> corner j -> pi (b i + b j) <= pi (b i) + pi (b j).

  (* By symmetry the slack is pi x + pi y + pi z - 1 with x + y + z = f. Slide twice. *)
  Lemma subadditive_from_corners :
    (forall x, pi x + pi (f - x) = 1) -> forall x y, pi (x + y) <= pi x + pi y.
  Proof.
    intros Hsym x y.
    assert (Htangent : tangent_between (knot_among b (fun j => j = 0%nat \/ corner j)) Rle pi).
    { apply (concave_between_corners Hpi); [auto|]. intros k Hk.
      generalize (Hconcave k Hk). tauto. }
    destruct (slide_down Htangent x y) as (x' & y' & (i & m & Hi & ->) & Hsum & Hless).
    destruct (slide_down Htangent y' (f - (x + y)))
      as (y'' & z & (j & m' & Hj & ->) & Hsum' & Hless').
    assert (pi (b i + b j) <= pi (b i) + pi (b j)).
    { destruct Hi as [->|], Hj as [->|]; auto;
        rewrite (first_knot Hpi), ?Rplus_0_l, ?Rplus_0_r, (starts_at_0 Hpi); lra. }
    rewrite (has_period Hpi) in Hless, Hless'. generalize (Hsym z) (Hsym (x + y)).
    rewrite (same_modulo_1 (has_period Hpi) (m + m') (f - z) (b i + b j))
      by (rewrite plus_IZR; lra).
    lra.
  Qed.

  Theorem minimal_from_vertices :
    (forall i, (i < n)%nat -> pi (b i) + pi (1 + f - b i) = 1) -> gomory_johnson f pi.
  Proof.
    intro Hknots. pose proof (symmetric_from_knots 1 Hknots) as Hsym.
    pose proof (subadditive_from_corners Hsym) as Hsub. split; auto; try apply Hpi.
    destruct (bounded Hpi) as [bound Hbound].
    apply (subadditive_nonnegative pi (- bound)); [|apply Hpi | exact Hsub].
    intro x. generalize (Hbound x). lra_cases.
  Qed.
End Vertices.
