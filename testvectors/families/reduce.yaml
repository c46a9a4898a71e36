# Section 4.4.3: the follower sets, and each bound of the four factors.
# No vector here has a follower set of one, on which the standard and PKZIP differ.

# A wrong count of bits for an index.
- name: follower-sets-of-$n
  each: {n: 2..32}
  clause: 4.4.3
  purpose: Every index into a follower set of $n is used, and octets outside the set too.
  entries: [{method: reduce4, program: followers $n; noise 300*$n; prose 500}]
- name: reduce$f-$case
  each:
    f: 1..4
    case:
      # The length's mask or the distance's shift taken from another factor.
      - name: every-length
        what: Every length, both near and far
        program: noise farthest; for n 4..longest; match n n+3; noise 1; match n farthest; noise 1; end
      - name: every-distance
        what: Every distance from 4 up
        program: noise farthest; for d 4..farthest; match 4 d; end
      # The octet after DLE tested for zero only in its length bits.
      - name: shortest-matches
        what: Matches of 3 octets, which are told from an escaped DLE only by their upper distance bits
        program: noise farthest; for d 257..farthest; match 3 d; end
      # The last character taken from the content, and not from the stream between the stages.
      - name: followers-within-matches
        what: Follower sets of varied sizes code the octets of matches too
        program: followers varied; mix 30000; hex 90 90 00 90; prose 2000
      - name: followers-of-every-octet
        what: Each of the 256 follower sets is used
        program: followers varied; for n 1..3; octets 0..255; end; noise 2000
      - name: follower-in-full
        what: An octet is written in full although its follower set has it
        program: followers 4; escapes; prose 1000
      # The first octet read with the wrong set.
      - name: first-octet-from-set
        what: The first octet is a member of the set of octet 0, and the content ends in one
        program: followers 8; text abc; hex 00; text d; hex 00; text d
      # DLE looked for again in what a match has copied or an escape has given.
      - name: dle-in-copies
        what: Matches copy the octet 144 and the zero after it, and follow an escaped DLE at once
        program: hex 90 00 90 90 01 90; match 6 6; hex 90; match 12 13; hex 00; noise 200; match 140 145; match 147 200; hex 90
  clause: 4.4.3
  purpose: $case.what.
  entries: [{method: reduce$f, program: $case.program}]
# Sets, a factor or a last character kept from the entry before.
- name: reduce$first-then-reduce$second
  each: {first: 1..4, second: 1..4}
  clause: 4.4.3
  purpose: An entry by factor $second, with smaller or empty follower sets, follows one by factor $first.
  entries:
    - {method: reduce$first, program: followers 32; mix 5000; text z}
    - {method: reduce$second, program: followers varied; match 50 farthest; mix 5000}
    - {method: reduce$first, program: followers 0; prose 300}
