(* Converts between decimal text and Coq's binary integers. *)

open Extracted

let append_bit high bit = if bit land 1 = 1 then XI high else XO high

(* Small numbers are built once and share their high bits, which saves most of the memory. *)
let shared_limit = 1 lsl 21
let shared = Array.make shared_limit XH

let rec positive_of_int n =
  if n = 1 then XH
  else if n >= shared_limit then append_bit (positive_of_int (n lsr 1)) n
  else begin
    if shared.(n) == XH then shared.(n) <- append_bit (positive_of_int (n lsr 1)) n;
    shared.(n)
  end

let of_int n = if n = 0 then Z0 else if n > 0 then Zpos (positive_of_int n) else Zneg (positive_of_int (-n))

(* Any number of digits, the first not 0, by long multiplication in base 2^32. *)
let positive_of_digits digits =
  let limbs = Array.make ((String.length digits / 9) + 1) 0 and used = ref 0 in
  let take digit =
    let carry = ref (Char.code digit - Char.code '0') in
    for i = 0 to !used - 1 do
      let sum = (10 * limbs.(i)) + !carry in
      limbs.(i) <- sum land 0xFFFFFFFF;
      carry := sum lsr 32
    done;
    if !carry > 0 then (limbs.(!used) <- !carry; incr used)
  in
  String.iter take digits;
  let number = ref (positive_of_int limbs.(!used - 1)) in
  for i = !used - 2 downto 0 do
    for bit = 31 downto 0 do number := append_bit !number (limbs.(i) lsr bit) done
  done;
  !number

(* The bits, highest first. *)
let rec binary lower = function
  | XH -> String.concat "" ("1" :: lower)
  | XO high -> binary ("0" :: lower) high
  | XI high -> binary ("1" :: lower) high

let to_binary = function Z0 -> "0" | Zpos p -> binary [] p | Zneg p -> "-" ^ binary [] p

let rec int_of_positive = function XH -> 1 | XO p -> 2 * int_of_positive p | XI p -> (2 * int_of_positive p) + 1
let to_int = function Z0 -> 0 | Zpos p -> int_of_positive p | Zneg p -> -int_of_positive p
