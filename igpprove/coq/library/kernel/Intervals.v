(* The witnesses [lattice] and [hole]: intervals whose union is closed, with known offsets. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Edges FiniteOrbits Hole.
From Igpprove Require Import ClosedIntervals Comparisons Reading EdgeClauses.

(* An interval, with the point from which its offsets are measured. *)
Record anchored := Anchored { low : number; high : number; anchor : number }.

Section Checks.
  Variables (cell : context) (F : function) (intervals : list anchored).

  Definition misses (image : anchored) (k : nat) : list comparison :=
    [AtMost (high image) (knot F k); AtMost (knot F (S k)) (low image)].

  Definition pieces_meeting (image : anchored) : list nat -> list nat :=
    pieces_between cell F (fun y => AtMost y (low image)) (fun y => AtMost (high image) y).

  (* The part of the image in piece k lies in one interval, with an offset that is allowed. *)
  Definition check_inside (allowed : list number) image k (unless : list comparison) : bool :=
    let period := Integer (Z.of_nat (k / pieces F)) in
    some (fun target =>
      let start := plus (low target) period in
      let finish := plus (high target) period in
      require cell ([AtMost start (low image); AtMost start (knot F k)] ++ unless) &&&
      require cell ([AtMost (high image) finish; AtMost (knot F (S k)) finish] ++ unless) &&&
      require cell (map (Equal (anchor image - period - anchor target)) allowed ++ unless))
      intervals.

  Definition check_mirrored (reflections : list number) (source : anchored) : bool :=
    let mirror := minus (1 + right_side F) in
    let image := Anchored (mirror (high source)) (mirror (low source)) (mirror (anchor source)) in
    every (fun k => some (grants cell) (misses image k)
                    ||| check_inside reflections image k (misses image k))
          (pieces_meeting image (seq 0 (pieces F + pieces F))).

  Definition check_translated (translations : list number) source i (parallel : list nat) j :=
    let y := knot F j in
    let image := Anchored (low source + y) (high source + y) (anchor source + y) in
    every (fun k => edge_clause cell F i j k (misses image k) (check_inside translations image k))
          (pieces_meeting image parallel).

  Definition check_source (translations reflections : list number) (source : anchored) : bool :=
    check_mirrored reflections source &&&
    some_piece cell F (fun y => AtMost y (low source)) (fun y => AtMost (high source) y) (fun i =>
      every (check_translated translations source i (parallel_pieces cell F i)) (seq 0 (pieces F))).

  Definition check_closed (translations reflections : list number) : bool :=
    require cell (map (fun one => Less (low one) (high one)) intervals) &&&
    every (check_source translations reflections) intervals.

  Definition check_lattice (t : number) (multiples : list Z) : bool :=
    let offsets := map (fun m => times (Integer m) t) multiples in check_closed offsets offsets.

  Definition check_hole (t1 t2 : number) : bool :=
    let short reach := require cell [Less (reach + reach) (t1 + t2)] in
    every (fun one => short (minus (anchor one) (low one))
                      &&& short (minus (high one) (anchor one))) intervals &&&
    check_closed [0; t1; 0 - t1; t2; 0 - t2]%number [0%number].
End Checks.

Section Meaning.
  Context {at_point : point} {cell : context} (Hcell : sound cell).
  Context {F : function} {pi : R -> R} (HF : describes F pi) {intervals : list anchored}.
  Let b k := value (knot F k).
  Let s k := value (slope F k).
  Let f := value (right_side F).
  Let low_end one := value (low one).
  Let high_end one := value (high one).
  Let origin one := value (anchor one).
  Let listed offsets offset := In offset (map value offsets).
  Let lands_with way offsets := lands low_end high_end origin intervals way (listed offsets).

  (* The point z lies in the image and in piece k. *)
  Let shared way image k z :=
    within way (value (low image)) (value (high image)) z /\ within way (b k) (b (S k)) z.

  Lemma shared_not_missed {way image k z} : shared way image k z -> ~ one_holds (misses F image k).
  Proof. unfold shared, b. destruct way; cbn; lra. Qed.

  Lemma pieces_meeting_complete {way image k z among} : shared way image k z ->
    (k < pieces F + pieces F)%nat -> In k among -> In k (pieces_meeting cell F image among).
  Proof.
    unfold shared, b. intros Hz Hk Hamong.
    apply (pieces_between_complete Hcell HF); auto; destruct way; cbn in *; intros; lra.
  Qed.

  Lemma check_inside_sound {way allowed image k z unless} : shared way image k z ->
    check_inside cell F intervals allowed image k unless = true -> ~ one_holds unless ->
    lands_with way allowed (origin image) z.
  Proof.
    intros Hz (target & Htarget & [[Hstart Hfinish]%both_true Hoffset]%both_true)%some_true Hunless.
    apply (required_unless Hcell) in Hstart, Hfinish, Hoffset; try exact Hunless.
    exists target, (Z.of_nat (k / pieces F)). split; [exact Htarget|]. split.
    - unfold shared, b, low_end, high_end in *. in_reals. destruct way; cbn [within] in *; lra.
    - apply one_holds_map in Hoffset as (offset & Hallowed & Hequal).
      apply in_map_iff. now exists offset.
  Qed.

  Lemma lands_period_earlier way allowed moved x :
    lands_with way allowed (1 + f - moved) (1 + f - x) ->
    lands_with way allowed (f - moved) (f - x).
  Proof.
    intros (target & m & Hlands). exists target, (m - 1)%Z. rewrite minus_IZR.
    assert (Hsame : forall y, f - y - (IZR m - 1) = 1 + f - y - IZR m) by (intro; lra).
    now rewrite !Hsame.
  Qed.

  Lemma check_mirrored_sound reflections source way x :
    check_mirrored cell F intervals reflections source = true -> 0 <= x <= 1 ->
    within way (low_end source) (high_end source) x ->
    lands_with (opposite way) reflections (f - origin source) (f - x).
  Proof.
    intros Hcheck Hperiod Hx. apply lands_period_earlier.
    destruct (piece_beside (shape HF) (opposite way) (pieces F + pieces F) (1 + f - x))
      as (k & Hk & Hpiece).
    { rewrite (knot_at_2 (shape HF)). generalize (right_side_inside HF). fold f.
      destruct way; cbn; lra. }
    unfold check_mirrored in Hcheck. set (image := Anchored _ _ _) in Hcheck.
    assert (Hz : shared (opposite way) image k (1 + f - x)).
    { split; [|exact Hpiece]. unfold low_end, high_end, f in *. destruct way; cbn in Hx |- *; lra. }
    apply every_true with (x := k) in Hcheck; [|apply (pieces_meeting_complete Hz Hk), in_seq; lia].
    apply either_true in Hcheck as [Hmissed%(one_granted Hcell)|Hinside].
    - now destruct (shared_not_missed Hz).
    - exact (check_inside_sound Hz Hinside (shared_not_missed Hz)).
  Qed.

  Lemma check_translated_sound translations source way x i j k :
    check_translated cell F intervals translations source i (parallel_pieces cell F i) j = true ->
    within way (low_end source) (high_end source) x ->
    (k < pieces F + pieces F)%nat -> within way (b k) (b (S k)) (x + b j) ->
    additive_edge pi b s i j k ->
    isolated_edge (pieces F) s i j /\ lands_with way translations (origin source + b j) (x + b j).
  Proof.
    intros Hcheck Hx Hk Hpiece Hadditive.
    unfold check_translated in Hcheck. set (image := Anchored _ _ _) in Hcheck.
    assert (Hz : shared way image k (x + b j)).
    { split; [|exact Hpiece]. unfold low_end, high_end, b in *. destruct way; cbn in Hx |- *; lra. }
    apply every_true with (x := k) in Hcheck.
    - destruct (edge_clause_sound Hcell HF Hcheck (shared_not_missed Hz) Hadditive)
        as (Hisolated & unless & Hunless & Hinside).
      exact (conj Hisolated (check_inside_sound Hz Hinside Hunless)).
    - exact (pieces_meeting_complete Hz Hk (parallel_pieces_complete Hcell i j k Hk Hadditive)).
  Qed.

  Lemma check_closed_sound {translations reflections} :
    check_closed cell F intervals translations reflections = true ->
    (exists one, In one intervals /\ low_end one < high_end one) /\
    closed_intervals low_end high_end origin intervals f pi (pieces F) b s
      (listed translations) (listed reflections).
  Proof.
    intros [Hinterior%(required Hcell)%one_holds_map Hsources]%both_true. split; [exact Hinterior|].
    intros source way x Hsource Hx.
    destruct (both_true _ _ (every_true _ _ Hsources source Hsource)) as [Hmirror Hedges].
    destruct (some_piece_sound Hcell Hedges) as (i & Hi & Hstart & Hfinish & Hmoved). in_reals.
    assert (Hpiece : within way (b i) (b (S i)) x).
    { unfold low_end, high_end, b in *. destruct way; cbn in Hx |- *; lra. }
    split.
    - apply check_mirrored_sound; auto.
      generalize (knot_in_period (shape HF) i ltac:(lia)) (knot_in_period (shape HF) (S i) Hi).
      unfold b in Hpiece. destruct way; cbn in Hpiece; lra.
    - exists i. do 2 (split; [assumption|]). intros j k Hj.
      now apply check_translated_sound; [apply (every_below _ _ Hmoved)|].
  Qed.

  Theorem check_lattice_sound {t multiples} : gomory_johnson (value (right_side F)) pi ->
    check_lattice cell F intervals t multiples = true -> ~ extreme (value (right_side F)) pi.
  Proof.
    intros Hminimal [Hinterior Hclosed]%check_closed_sound.
    apply (lattice_not_extreme _ _ _ _ (shape HF) Hminimal Hclosed Hinterior (value t)).
    unfold listed. rewrite map_map. intros offset [Hin|Hin];
      apply in_map_iff in Hin as (m & <- & _); now exists m.
  Qed.

  Theorem check_hole_sound {t1 t2} : gomory_johnson (value (right_side F)) pi ->
    check_hole cell F intervals t1 t2 = true -> ~ extreme (value (right_side F)) pi.
  Proof.
    intros Hminimal [Hshort [Hinterior Hclosed]%check_closed_sound]%both_true.
    apply (hole_not_extreme _ _ _ _ (shape HF) Hminimal Hclosed Hinterior (value t1) (value t2)).
    - intro offset. unfold listed, hole_step. cbn [map In]. in_reals. lra.
    - intro offset. cbn. lra.
    - intros one Hone.
      destruct (both_true _ _ (every_true _ _ Hshort one Hone)) as [Hbefore Hafter].
      apply (required Hcell) in Hbefore, Hafter. unfold origin, low_end, high_end. in_reals. lra.
  Qed.
End Meaning.
