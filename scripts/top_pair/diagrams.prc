* The diagrams for k1 + k2 -> p1 (top) + p2 (antitop), in Feynman gauge, with m = g = 1.
*
* A gluon is a number, which stands for its Lorentz and colour indices; 1 and 2 are external.
* top(...) and light(...) list vertices and momenta against the fermion's flow, and so does
* closed(mass, ...). ggg has incoming momenta. ghost(out, gluon, in, outgoing momentum).
#define K "(k1+k2)"
#define TopVertex "(top(4,l+p1,3,l-p2,4)*gluon(l)
    + top(4,l+p1,5)*gluon(l)*gluon(l+`K')*ggg(3,`K',4,l,5,-l-`K'))"
#define SelfEnergy "top(6)*gluon(`K')*(
    gluon(l)*gluon(l+`K')*(ggg(3,`K',4,l,5,-l-`K')*ggg(6,-`K',4,-l,5,l+`K')/2
        - ghost(5,3,4,l+`K')*ghost(4,6,5,l))
    - nf*closed(0,6,l+`K',3,l) - closed(1,6,l+`K',3,l))"

#procedure quarks
Local Tree = top(3)*light(3)*gluon(`K');
Local Conjugate = -top(9)*light(9)*gluon(`K');
Local Loop = i_*(
    light(3)*gluon(`K')*(`TopVertex' + `SelfEnergy')
  + top(3)*gluon(`K')*gluon(l)*(light(4,l-k2,3,l+k1,4)
        + light(4,l-k2,5)*gluon(l-`K')*ggg(3,-`K',4,l,5,-l+`K'))
  + top(4,l+p1,5)*gluon(l)*gluon(l+`K')*(light(4,-l-k2,5) + light(5,l+k1,4)));
#endprocedure

* Half of the diagrams: exchanging the gluons gives the rest. In the conjugate they are 7 and 8.
* A ghost's propagator is minus a gluon's.
#procedure gluons
Local Tree = top(1,p1-k1,2) + top(3)*gluon(`K')*ggg(1,k1,2,k2,3,-`K')/2;
Local Conjugate = -top(8,p1-k1,7) - top(7,p1-k2,8) + top(9)*gluon(`K')*ggg(7,k1,8,k2,9,-`K');
Local Loop = top(1,p1-k1,0,p1-k1,2) + i_*(
    gluon(l)*(top(1,p1-k1,4,l+p1-k1,4,p1-k1,2)
        + top(4,l+p1,1,l+p1-k1,4,p1-k1,2) + top(1,p1-k1,4,l+p1-k1,2,l-p2,4)
        + top(4,l+p1,1,l+p1-k1,2,l-p2,4))
  + gluon(l)*gluon(l+k2)*ggg(2,k2,4,l,5,-l-k2)*top(1,p1-k1,4,l+p1-k1,5)
  + gluon(l)*gluon(l+k1)*ggg(1,k1,4,l,5,-l-k1)*(
        top(4,l+p1,5,p1-k1,2) + top(4,l+p1,2,l+p1-k2,5)
        + gluon(l+`K')*ggg(2,k2,5,l+k1,6,-l-`K')*(
            top(4,l+p1,6) + top(3)*gluon(`K')*ggg(3,-`K',6,l+`K',4,-l)/2))
  + gluon(l)*gluon(l+`K')*gggg(1,2,4,5)*(
        top(4,l+p1,5)/2 + top(3)*gluon(`K')*ggg(3,-`K',4,-l,5,l+`K')/4)
  + gluon(`K')*ggg(1,k1,2,k2,3,-`K')*(`TopVertex' + `SelfEnergy')/2
  + top(3)*gluon(`K')*(
        gluon(l)*gluon(l+k1)*gluon(l+`K')*ghost(5,1,4,l+k1)*ghost(6,2,5,l+`K')*ghost(4,3,6,l)
        - nf*closed(0,3,l+`K',2,l+k1,1,l) - closed(1,3,l+`K',2,l+k1,1,l)));
#endprocedure
