# The symbols that LaTeX and its package unicode-math have names for, in the order of Unicode.
# Each is listed as the character and its name. The styled alphabets follow rules, which are in `symbols.jl`.

const LATEX_NAMES = """
    ¡exclamdown ¢cent ¢mathcent ¢textcent £mathsterling £pounds £sterling ¤currency ¤textcurrency ¥yen ¦brokenbar
    ¦textbrokenbar §S ¨spddot ©copyright ªtextordfeminine «guillemotleft ¬lnot ¬neg ®circledR °degree ±pm µMicro µmuup
    µtcmu µtextmu ¶P ·cdotp ºtextordmasculine »guillemotright ¿questiondown ÅAA ÆAE ÐDH ×times ØO ÞTH ßss åaa æae ðdh
    ðeth ðmatheth ÷div øo þth ĐDJ đdj ĦHstrok ħhbar ħhstrok ıimath ĿLmidot ŀlmidot ŁL łl ŊNG ŋng ŒOE œoe ŦTstrok
    ŧtstrok ƵZbar ȷjmath əschwa \u0300grave \u0301acute \u0302hat \u0302widehat \u0303tilde \u0303widetilde \u0304bar
    \u0305overbar \u0305overline \u0306breve \u0307Dot \u0307dot \u0308DDot \u0308ddot \u0309ovhook \u030amathring
    \u030aocirc \u030aring \u030ccheck \u0310candra \u0312oturnedcomma \u0315ocommatopright \u031adroang \u0330utilde
    \u0330wideutilde \u0331underbar \u0332underline \u0338not ΑAlpha ΑupAlpha ΒBeta ΒupBeta ΓGamma ΓupGamma ΔDelta
    ΔupDelta ΕEpsilon ΕupEpsilon ΖZeta ΖupZeta ΗEta ΗupEta ΘTheta ΘupTheta ΙIota ΙupIota ΚKappa ΚupKappa ΛLambda
    ΛupLambda ΜupMu ΝupNu ΞXi ΞupXi ΟupOmicron ΠPi ΠupPi ΡRho ΡupRho ΣSigma ΣupSigma ΤTau ΤupTau ΥUpsilon ΥupUpsilon
    ΦPhi ΦupPhi ΧChi ΧupChi ΨPsi ΨupPsi ΩOmega ΩupOmega αalpha αalphaup αupalpha βbeta βbetaup βupbeta γgamma γgammaup
    γupgamma δdelta δdeltaup δupdelta εupepsilon εvarepsilon εvarepsilonup ζupzeta ζzeta ζzetaup ηeta ηetaup ηupeta
    θtheta θthetaup θuptheta ιiota ιiotaup ιupiota κkappa κkappaup κupkappa λlambda λlambdaup λuplambda μmu μupmu νnu
    νnuup νupnu ξupxi ξxi ξxiup οupomicron πpi πpiup πuppi ρrho ρrhoup ρuprho ςupvarsigma ςvarsigma ςvarsigmaup σsigma
    σsigmaup σupsigma τtau τtauup τuptau υupsilon υupsilonup υupupsilon φupvarphi φvarphi φvarphiup χchi χchiup χupchi
    ψpsi ψpsiup ψuppsi ωomega ωomegaup ωupomega ϐupvarbeta ϐvarbeta ϑupvartheta ϑvartheta ϑvarthetaup ϕphi ϕphiup
    ϕupphi ϖupvarpi ϖvarpi ϖvarpiup ϘKoppa ϘQoppa ϘupoldKoppa ϙkoppa ϙqoppa ϙupoldkoppa ϚStigma ϚupStigma ϛstigma
    ϛupstigma ϜDigamma ϜupDigamma ϝdigamma ϝupdigamma ϞupKoppa ϟupkoppa ϠSampi ϠupSampi ϡsampi ϡupsampi ϰupvarkappa
    ϰvarkappa ϱupvarrho ϱvarrho ϱvarrhoup ϴupvarTheta ϴvarTheta ϵepsilon ϵepsilonup ϵupvarepsilon ϶backepsilon
    ϶upbackepsilon ЅDz ЏDzh ШCYRSHA ЪCdprime ЬCprime ъcdprime ьcprime ѕdz џdzh –endash —emdash ―horizbar ‖Vert
    ‗twolowline ‘lq ’rq “quotedblleft ”quotedblright †dagger ‡ddagger •bullet •smblkcircle ‥enleadertwodots ‥nldr
    …dots …ldots …mldr …unicodeellipsis ‰perthousand ‰textperthousand ‱pertenthousand ‱textpertenthousand ′prime
    ″dprime ″pprime ″second ‴ppprime ‴third ‴trprime ‵backprime ‶backdprime ‷backtrprime ‸caretinsert ‹guilsinglleft
    ›guilsinglright ※textreferencemark ‼Exclam ⁀cat ⁀tieconcat ⁃hybull ⁃hyphenbullet ⁄fracslash ⁄textfractionsolidus
    ⁇Question ⁐closure ⁗fourth ⁗pppprime ⁗qprime ⁝tricolon €euro €texteuro \u20d0leftharpoonaccent \u20d0lvec
    \u20d1rightharpoonaccent \u20d2vertoverlay \u20d6LVec \u20d6overleftarrow \u20d7Vec \u20d7overrightarrow \u20d7vec
    \u20dbDDDot \u20dbdddot \u20dcddddot \u20ddenclosecircle \u20deenclosesquare \u20dfenclosediamond
    \u20e1overleftrightarrow \u20e4enclosetriangle \u20e7annuity \u20e8threeunderdot \u20e9widebridgeabove
    \u20ecunderrightharpoondown \u20edunderleftharpoondown \u20eeunderleftarrow \u20efunderrightarrow
    \u20f0asteraccent ℇEuler ℇEulerconst ℇeulermascheroni ℎPlanckconst ℎh ℎplanck ℏhslash ℑIm ℓell №numero
    ℗textcircledP ℘wp ℜRe ℞textrecipe ™texttrademark ™trademark \u2126ohm \u2126tcohm ℧Mho ℧agemO ℧mho ℩turnediota
    \u212bAngstroem \u212bAngstrom ℮estimated ℯeuler ℲFinv ℵaleph ℶbeth ℷgimel ℸdaleth ℹi ℼBbbpi ℼDoublePi ℼbbpi
    ℽBbbgamma ℽEulerGamma ℽbbgamma ℾBbbGamma ℾbbGamma ℿBbbPi ℿbbPi ⅀Bbbsum ⅀bbsum ⅁Game ⅂sansLturned ⅃sansLmirrored
    ⅄Yup ⅅCapitalDifferentialD ⅅDD ⅅbbiD ⅅmitBbbD ⅆDifferentialD ⅆbbid ⅆdd ⅆmitBbbd ⅇExponetialE ⅇbbie ⅇee ⅇmitBbbe
    ⅈComplexI ⅈbbii ⅈii ⅈmitBbbi ⅉComplexJ ⅉbbij ⅉjj ⅉmitBbbj ⅊PropertyLine ⅋bindnasrepma ⅋invamp ⅋upand ←gets
    ←leftarrow ↑uparrow →fun →rightarrow →tfun →to ↓downarrow ↔leftrightarrow ↔rel ↕updownarrow ↖nwarrow ↗nearrow
    ↘searrow ↙swarrow ↚nleftarrow ↛nrightarrow ↜leftwavearrow ↝rightwavearrow ↞twoheadleftarrow ↟twoheaduparrow ↠surj
    ↠tsur ↠twoheadrightarrow ↡twoheaddownarrow ↢leftarrowtail ↣inj ↣rightarrowtail ↣tinj ↤mappedfrom ↤mapsfrom ↥MapsUp
    ↥mapsup ↦mapsto ↧MapsDown ↧mapsdown ↨updownarrowbar ↩hookleftarrow ↪hookrightarrow ↫looparrowleft ↬looparrowright
    ↭leftrightsquigarrow ↮nleftrightarrow ↯Lightning ↯downzigzagarrow ↯lightning ↰Lsh ↱Rsh ↲Ldsh ↲dlsh ↳Rdsh ↳drsh
    ↴linefeed ↵carriagereturn ↶curvearrowleft ↷curvearrowright ↸barovernorthwestarrow ↹barleftarrowrightarrowbar
    ↺acwopencirclearrow ↺circlearrowleft ↺leftturn ↻circlearrowright ↻cwopencirclearrow ↻rightturn ↼leftharpoonup
    ↽leftharpoondown ↾restriction ↾upharpoonright ↾upharpoonrightup ↿upharpoonleft ↿upharpoonleftup ⇀rightharpoonup
    ⇁rightharpoondown ⇂downharpoonright ⇂upharpoonrightdown ⇃downharpoonleft ⇃upharpoonleftdown ⇄rightleftarrow
    ⇄rightleftarrows ⇅uparrowdownarrow ⇅updownarrows ⇆leftrightarrows ⇇leftleftarrows ⇈upuparrows ⇉rightrightarrows
    ⇊downdownarrows ⇋leftrightharpoons ⇋revequilibrium ⇌equilibrium ⇌rightleftharpoons ⇍nLeftarrow ⇎nLeftrightarrow
    ⇏nRightarrow ⇐Leftarrow ⇑Uparrow ⇒Rightarrow ⇓Downarrow ⇔Leftrightarrow ⇕Updownarrow ⇖Nwarrow ⇗Nearrow ⇘Searrow
    ⇙Swarrow ⇚Lleftarrow ⇛Rrightarrow ⇜leftsquigarrow ⇝rightsquigarrow ⇞nHuparrow ⇟nHdownarrow ⇠dashleftarrow
    ⇠leftdasharrow ⇡updasharrow ⇢dasharrow ⇢dashrightarrow ⇢rightdasharrow ⇣downdasharrow ⇤LeftArrowBar ⇤barleftarrow
    ⇥RightArrowBar ⇥rightarrowbar ⇦leftwhitearrow ⇧upwhitearrow ⇨rightwhitearrow ⇩downwhitearrow ⇪whitearrowupfrombar
    ⇴circleonrightarrow ⇵downarrowuparrow ⇵downuparrows ⇶rightthreearrows ⇷nvleftarrow ⇸nvrightarrow ⇸pfun
    ⇹nvleftrightarrow ⇺nVleftarrow ⇻ffun ⇻nVrightarrow ⇼nVleftrightarrow ⇽leftarrowtriangle ⇾rightarrowtriangle
    ⇿leftrightarrowtriangle ∀forall ∁complement ∂partial ∂partialup ∃exi ∃exists ∄nexi ∄nexists ∅emptyset ∅varnothing
    ∆increment ∇del ∇nabla ∈in ∉nin ∉notin ∊smallin ∋ni ∋owns ∌nni ∌notni ∌notowner ∌notowns ∍smallni ∎QED ∏prod
    ∐coprod ∑sum −minus ∓mp ∔dotplus ∕divslash ∕slash ∖setminus ∖smallsetminus ∗ast ∘circ ∘vysmwhtcircle
    ∙vysmblkcircle √sqrt √surd ∛cbrt ∛cuberoot ∜fourthroot ∝propto ∝varpropto ∞infty ∟rightangle ∟sqangle ∠angle
    ∡measuredangle ∢sphericalangle ∣mid ∤nmid ∥parallel ∦nparallel ∧land ∧wedge ∨lor ∨vee ∩cap ∪cup ∫int ∫intop ∬iint
    ∭iiint ∮oint ∮ointop ∯dbloint ∯oiint ∰oiiint ∱intclockwise ∲clockoint ∲varointclockwise ∳cntclockoint
    ∳ointctrclockwise ∴therefore ∴wasytherefore ∵because ∶mathratio ∷Colon ∷Proportion ∸dotminus ∹dashcolon
    ∺dotsminusdots ∻kernelcontraction ∼sim ∽backsim ∾invlazys ∿AC ∿sinewave ≀wr ≁nsim ≂eqsim ≃simeq ≄nsime ≄nsimeq
    ≅cong ≆simneqq ≇ncong ≈approx ≉napprox ≊approxeq ≋approxident ≌allequal ≌backcong ≍asymp ≎Bumpeq ≏bumpeq ≐doteq
    ≐dotequal ≑Doteq ≑doteqdot ≒fallingdotseq ≓risingdotseq ≔SetDelayed ≔coloneq ≔coloneqq ≕eqcolon ≕eqqcolon ≖eqcirc
    ≗circeq ≘arceq ≙Corresponds ≙corresponds ≙sdef ≙wedgeq ≚veeeq ≛stareq ≛starequal ≜triangleq ≜varsdef ≝eqdef
    ≞measeq ≟questeq ≠ne ≠neq ≡equiv ≢nequiv ≣Equiv ≤le ≤leq ≥ge ≥geq ≦leqq ≧geqq ≨lneqq ≨lvertneqq ≩gneqq ≩gvertneqq
    ≪ll ≫gg ≬between ≭nasymp ≭notasymp ≮nless ≯ngtr ≰nleq ≰nleqslant ≱ngeq ≱ngeqslant ≲LessTilde ≲apprle ≲lesssim
    ≳GreaterTilde ≳apprge ≳gtrsim ≴NotLessTilde ≴nlesssim ≵NotGreaterTilde ≵ngtrsim ≶lessgtr ≷GreaterLess ≷gtrless
    ≸nlessgtr ≹NotGreaterLess ≹ngtrless ≺prec ≻succ ≼PrecedesSlantEqual ≼preccurlyeq ≽SucceedsSlantEqual ≽succcurlyeq
    ≾PrecedesTilde ≾precsim ≿SucceedsTilde ≿succsim ⊀nprec ⊁nsucc ⊂subset ⊃supset ⊄nsubset ⊅nsupset ⊆subseteq
    ⊇supseteq ⊈nsubseteq ⊈nsubseteqq ⊉nsupseteq ⊉nsupseteqq ⊊subsetneq ⊊varsubsetneq ⊋supsetneq ⊌cupleftarrow ⊍cupdot
    ⊎buni ⊎uplus ⊏sqsubset ⊐sqsupset ⊑sqsubseteq ⊒sqsupseteq ⊓sqcap ⊔sqcup ⊕oplus ⊖ominus ⊗otimes ⊘oslash ⊙odot
    ⊚circledcirc ⊛circledast ⊜circledequal ⊝circleddash ⊞boxplus ⊟boxminus ⊠boxtimes ⊡boxdot ⊢vdash ⊣dashv ⊤top ⊥bot
    ⊦assert ⊧models ⊨vDash ⊩Vdash ⊪Vvdash ⊫VDash ⊬nvdash ⊭nvDash ⊮nVdash ⊯nVDash ⊰prurel ⊱scurel ⊲lhd ⊲vartriangleleft
    ⊳rhd ⊳vartriangleright ⊴trianglelefteq ⊴unlhd ⊵trianglerighteq ⊵unrhd ⊶multimapdotbothA ⊶origof ⊷imageof
    ⊷multimapdotbothB ⊸multimap ⊹hermitconjmatrix ⊹hermitmatrix ⊺intercal ⊻veebar ⊻xor ⊼barwedge ⊼nand ⊽barvee ⊽nor
    ⊾measuredrightangle ⊿varlrtriangle ⋀bigwedge ⋁bigvee ⋂bigcap ⋂dint ⋂dinter ⋃bigcup ⋃duni ⋃dunion ⋄diamond
    ⋄smwhtdiamond ⋅cdot ⋆star ⋇divideontimes ⋈bowtie ⋈lrtimes ⋉ltimes ⋊rtimes ⋋leftthreetimes ⋌rightthreetimes
    ⋍backsimeq ⋎curlyvee ⋏curlywedge ⋐Subset ⋑Supset ⋒Cap ⋓Cup ⋔pitchfork ⋕equalparallel ⋕hash ⋖lessdot ⋗gtrdot ⋘lll
    ⋘llless ⋙ggg ⋙gggtr ⋚lesseqgtr ⋛gtreqless ⋜eqless ⋝eqgtr ⋞curlyeqprec ⋟curlyeqsucc ⋠npreccurlyeq ⋠npreceq
    ⋡nsucccurlyeq ⋡nsucceq ⋢nsqsubseteq ⋣nsqsupseteq ⋤sqsubsetneq ⋥sqsupsetneq ⋦lnsim ⋧gnsim ⋨precnsim ⋩succnsim
    ⋪NotLeftTriangle ⋪ntriangleleft ⋫NotRightTriangle ⋫ntriangleright ⋬ntrianglelefteq ⋬nunlhd ⋭ntrianglerighteq
    ⋭nunrhd ⋮vdots ⋯cdots ⋯unicodecdots ⋰adots ⋰iddots ⋱ddots ⋲disin ⋳varisins ⋴isins ⋵isindot ⋶barin ⋶varisinobar
    ⋷isinobar ⋸isinvb ⋹isinE ⋺nisd ⋻varnis ⋼nis ⋽varniobar ⋾niobar ⋿bagmember ⌀diameter ⌂house ⌅varbarwedge
    ⌆vardoublebarwedge ⌈lceil ⌉rceil ⌊lfloor ⌋rfloor ⌌drcrop ⌍dlcrop ⌎urcrop ⌏ulcrop ⌐invneg ⌐invnot ⌑sqlozenge
    ⌑wasylozenge ⌒profline ⌓profsurf ⌕recorder ⌗viewdata ⌙turnednot ⌜ulcorner ⌝urcorner ⌞llcorner ⌟lrcorner ⌠inttop
    ⌡intbottom ⌢frown ⌢smallfrown ⌣smallsmile ⌣smile ⌬varhexagonlrbonds ⌲conictaper ⌶topbot ⌹APLinv ⌽obar ⌿APLnotslash
    ⌿notslash ⍀APLnotbackslash ⍀notbackslash ⍇APLleftarrowbox ⍈APLrightarrowbox ⍉invdiameter ⍐APLuparrowbox
    ⍓APLboxupcaret ⍗APLdownarrowbox ⍝APLcomment ⍞APLinput ⍟APLlog ⍰APLboxquestion ⍼rangledownzigzagarrow ⎔hexagon
    ⎛lparenuend ⎜lparenextender ⎝lparenlend ⎞rparenuend ⎟rparenextender ⎠rparenlend ⎡lbrackuend ⎢lbrackextender
    ⎣lbracklend ⎤rbrackuend ⎥rbrackextender ⎦rbracklend ⎧lbraceuend ⎨lbracemid ⎩lbracelend ⎪bracevert ⎪vbraceextender
    ⎫rbraceuend ⎬rbracemid ⎭rbracelend ⎮intextender ⎯harrowextender ⎰lmoustache ⎱rmoustache ⎲sumtop ⎳sumbottom
    ⎴overbracket ⎵underbracket ⎶bbrktbrk ⎷sqrtbottom ⎸lvboxline ⎹rvboxline ⏎varcarriagereturn ⏐arrowvert ⏜overparen
    ⏜wideparen ⏝underparen ⏞overbrace ⏟underbrace ⏠obrbrak ⏡ubrbrak ⏢trapezium ⏣benzenr ⏤strns ⏥fltns ⏦accurrent
    ⏧elinters ␣textvisiblespace ␣visiblespace ⓈcircledS ─boxh │boxv ┆bdtriplevdash ┌boxdr ┐boxdl └boxr ┘boxul ├boxvr
    ┤boxvl ┬boxhd ┴boxhu ┼boxvh ═boxH ║boxV ╒boxdR ╓boxDr ╔boxDR ╕boxdL ╖boxDl ╗boxDL ╘boxuR ╙boxUr ╚boxUR ╛boxuL
    ╜boxUl ╝boxUL ╞boxvR ╟boxVr ╠boxVR ╡boxvL ╢boxVl ╣boxVL ╤boxHd ╥boxhD ╦boxHD ╧boxHu ╨boxhU ╩boxHU ╪boxvH ╫boxVh
    ╬boxVH ▀blockuphalf ▀uhblk ▄blocklowhalf ▄lhblk █block █blockfull ▌blocklefthalf ▐blockrighthalf ░blockqtrshaded
    ▒blockhalfshaded ▓blockthreeqtrshaded ■blacksquare ■mdlgblksquare □mdlgwhtsquare □square ▢squoval
    ▣blackinwhitesquare ▤squarehfill ▥squarevfill ▦squarehvfill ▧squarenwsefill ▨squareneswfill ▩squarecrossfill
    ▪smblksquare ▫smwhtsquare ▬hrectangleblack ▭hrectangle ▮marker ▮vrectangleblack ▯vrectangle ▰parallelogramblack
    ▱parallelogram ▲bigblacktriangleup △bigtriangleup △triangle ▴blacktriangle ▴blacktriangleup ▵smalltriangleup
    ▵vartriangle ▶RHD ▶blacktriangleright ▷RightTriangle ▷rres ▷triangleright ▸smallblacktriangleright
    ▹smalltriangleright ►blackpointerright ▻whitepointerright ▼bigblacktriangledown ▽bigtriangledown
    ▾blacktriangledown ▿smalltriangledown ▿triangledown ◀LHD ◀blacktriangleleft ◁LeftTriangle ◁dres ◁triangleleft
    ◂smallblacktriangleleft ◃smalltriangleleft ◄blackpointerleft ◅whitepointerleft ◆Diamondblack ◆mdlgblkdiamond
    ◇Diamond ◇mdlgwhtdiamond ◈blackinwhitediamond ◉fisheye ◊lozenge ◊mdlgwhtlozenge ○Circle ○bigcirc ○mdlgwhtcircle
    ◌dottedcircle ◍circlevertfill ◎bullseye ●CIRCLE ●mdlgblkcircle ◐LEFTcircle ◐circlelefthalfblack ◑RIGHTcircle
    ◑circlerighthalfblack ◒circlebottomhalfblack ◓circletophalfblack ◔circleurquadblack ◕blackcircleulquadwhite
    ◖LEFTCIRCLE ◖blacklefthalfcircle ◗RIGHTCIRCLE ◗blackrighthalfcircle ◘inversebullet ◙inversewhitecircle
    ◚invwhiteupperhalfcircle ◛invwhitelowerhalfcircle ◜ularc ◝urarc ◞lrarc ◟llarc ◠topsemicircle ◡botsemicircle
    ◢lrblacktriangle ◣llblacktriangle ◤ulblacktriangle ◥urblacktriangle ◦smwhtcircle ◧squareleftblack
    ◨squarerightblack ◩squareulblack ◪squarelrblack ◫boxbar ◬trianglecdot ◭triangleleftblack ◮trianglerightblack
    ◯lgwhtcircle ◰squareulquad ◱squarellquad ◲squarelrquad ◳squareurquad ◴circleulquad ◵circlellquad ◶circlelrquad
    ◷circleurquad ◸ultriangle ◹urtriangle ◺lltriangle ◻mdwhtsquare ◼mdblksquare ◽mdsmwhtsquare ◾mdsmblksquare
    ◿lrtriangle ★bigstar ☆bigwhitestar ☉Sun ☉astrosun ☌CONJUNCTION ☎phone ☐Square ☑CheckedBox ☑Checkedbox ☒Crossedbox
    ☒XBox ☕steaming ☞pointright ☠skull ☡danger ☢radiation ☣biohazard ☯yinyang ☹frownie ☹sad ☹sadface ☺smileface
    ☺smiley ☻blacksmiley ☻invsmileface ☼sun ☽rightmoon ☾leftmoon ☿Mercury ☿mercury ♀Venus ♀female ♀girl ♀venus ♁earth
    ♁varEarth ♂Mars ♂boy ♂male ♂mars ♃Jupiter ♃jupiter ♄Saturn ♄saturn ♅Uranus ♅uranus ♆Neptune ♆neptune ♇Pluto ♇pluto
    ♈Aries ♈aries ♉Taurus ♉taurus ♊Gemini ♊gemini ♋cancer ♌Leo ♌leo ♍virgo ♎Libra ♎libra ♏Scorpio ♏scorpio
    ♐sagittarius ♑capricornus ♒aquarius ♓pisces ♠spadesuit ♡heartsuit ♢diamondsuit ♣clubsuit ♤varspade ♤varspadesuit
    ♥varheart ♥varheartsuit ♦vardiamond ♦vardiamondsuit ♧varclub ♧varclubsuit ♩quarternote ♪eighthnote
    ♪textmusicalnote ♫twonotes ♬sixteenthnote ♭flat ♮natural ♯sharp ♻recycle ♾acidfree ⚀dicei ⚁diceii ⚂diceiii ⚃diceiv
    ⚄dicev ⚅dicevi ⚆circledrightdot ⚇circledtwodots ⚈blackcircledrightdot ⚉blackcircledtwodots ⚓anchor ⚔swords
    ⚠warning ⚥Hermaphrodite ⚪mdwhtcircle ⚪medcirc ⚫mdblkcircle ⚫medbullet ⚬mdsmwhtcircle ⚲neuter ✎pencil ✓ballotcheck
    ✓checkmark ✗ballotx ✠maltese ✪circledstar ✶varstar ✽dingasterisk ❲lbrbrak ❳rbrbrak ➛draftingarrow ➢arrowbullet
    ⟀threedangle ⟁whiteinwhitetriangle ⟂perp ⟃subsetcirc ⟄supsetcirc ⟅Lbag ⟅lbag ⟆Rbag ⟆rbag ⟇veedot ⟈bsolhsub
    ⟉suphsol ⟋diagup ⟌longdivision ⟍diagdown ⟐Diamonddot ⟐diamondcdot ⟑wedgedot ⟒upin ⟓pullback ⟔pushout
    ⟕leftouterjoin ⟖rightouterjoin ⟗fullouterjoin ⟘bigbot ⟙bigtop ⟚DashVDash ⟛dashVdash ⟜multimapinv ⟝vlongdash
    ⟞longdashv ⟟cirbot ⟠lozengeminus ⟡concavediamond ⟢concavediamondtickleft ⟣concavediamondtickright
    ⟤whitesquaretickleft ⟥whitesquaretickright ⟦Lbrack ⟦lBrack ⟦llbracket ⟧Rbrack ⟧rBrack ⟧rrbracket ⟨langle ⟩rangle
    ⟪lAngle ⟪lang ⟫rAngle ⟫rang ⟬Lbrbrak ⟭Rbrbrak ⟮lgroup ⟯rgroup ⟰UUparrow ⟱DDownarrow ⟲acwgapcirclearrow
    ⟳cwgapcirclearrow ⟴rightarrowonoplus ⟵longleftarrow ⟶longrightarrow ⟷longleftrightarrow ⟸Longleftarrow ⟸impliedby
    ⟹Longrightarrow ⟹implies ⟺Longleftrightarrow ⟺iff ⟻longmappedfrom ⟻longmapsfrom ⟼longmapsto ⟽Longmappedfrom
    ⟽Longmapsfrom ⟾Longmapsto ⟿longrightsquigarrow ⤀nvtwoheadrightarrow ⤀psur ⤀psurj ⤁nVtwoheadrightarrow ⤂nvLeftarrow
    ⤃nvRightarrow ⤄nvLeftrightarrow ⤅twoheadmapsto ⤆Mappedfrom ⤆Mapsfrom ⤇Mapsto ⤈downarrowbarred ⤉uparrowbarred
    ⤊Uuparrow ⤋Ddownarrow ⤌leftbkarrow ⤍rightbkarrow ⤎leftdbkarrow ⤏dbkarow ⤐drbkarow ⤑rightdotarrow ⤒UpArrowBar
    ⤒baruparrow ⤓DownArrowBar ⤓downarrowbar ⤔nvrightarrowtail ⤔pinj ⤕finj ⤕nVrightarrowtail ⤖bij
    ⤖twoheadrightarrowtail ⤗nvtwoheadrightarrowtail ⤘nVtwoheadrightarrowtail ⤙lefttail ⤚righttail ⤛leftdbltail
    ⤜rightdbltail ⤝diamondleftarrow ⤞rightarrowdiamond ⤟diamondleftarrowbar ⤠barrightarrowdiamond ⤡nwsearrow
    ⤢neswarrow ⤣hknwarrow ⤤hknearrow ⤥hksearow ⤦hkswarow ⤧tona ⤨toea ⤩tosa ⤪towa ⤫rdiagovfdiag ⤬fdiagovrdiag
    ⤭seovnearrow ⤮neovsearrow ⤯fdiagovnearrow ⤰rdiagovsearrow ⤱neovnwarrow ⤲nwovnearrow ⤳leadsto ⤳rightcurvedarrow
    ⤴uprightcurvearrow ⤵downrightcurvedarrow ⤶leftdowncurvedarrow ⤷rightdowncurvedarrow ⤸cwrightarcarrow
    ⤹acwleftarcarrow ⤺acwoverarcarrow ⤻acwunderarcarrow ⤼curvearrowrightminus ⤽curvearrowleftplus ⤾cwundercurvearrow
    ⤿ccwundercurvearrow ⥀acwcirclearrow ⥁cwcirclearrow ⥂rightarrowshortleftarrow ⥃leftarrowshortrightarrow
    ⥄shortrightarrowleftarrow ⥅rightarrowplus ⥆leftarrowplus ⥇rightarrowx ⥈leftrightarrowcircle ⥉twoheaduparrowcircle
    ⥊leftrightharpoon ⥊leftrightharpoonupdown ⥋leftrightharpoondownup ⥋rightleftharpoon ⥌updownharpoonrightleft
    ⥍updownharpoonleftright ⥎leftrightharpoonup ⥎leftrightharpoonupup ⥏rightupdownharpoon ⥏updownharpoonrightright
    ⥐leftrightharpoondown ⥐leftrightharpoondowndown ⥑leftupdownharpoon ⥑updownharpoonleftleft ⥒LeftVectorBar
    ⥒barleftharpoonup ⥓RightVectorBar ⥓rightharpoonupbar ⥔RightUpVectorBar ⥔barupharpoonright ⥕RightDownVectorBar
    ⥕downharpoonrightbar ⥖DownLeftVectorBar ⥖barleftharpoondown ⥗DownRightVectorBar ⥗rightharpoondownbar
    ⥘LeftUpVectorBar ⥘barupharpoonleft ⥙LeftDownVectorBar ⥙downharpoonleftbar ⥚LeftTeeVector ⥚leftharpoonupbar
    ⥛RightTeeVector ⥛barrightharpoonup ⥜RightUpTeeVector ⥜upharpoonrightbar ⥝RightDownTeeVector ⥝bardownharpoonright
    ⥞DownLeftTeeVector ⥞leftharpoondownbar ⥟DownRightTeeVector ⥟barrightharpoondown ⥠LeftUpTeeVector ⥠upharpoonleftbar
    ⥡LeftDownTeeVector ⥡bardownharpoonleft ⥢leftharpoonsupdown ⥢leftleftharpoons ⥣upharpoonsleftright ⥣upupharpoons
    ⥤rightharpoonsupdown ⥤rightrightharpoons ⥥downdownharpoons ⥥downharpoonsleftright ⥦leftrightharpoonsup
    ⥧leftrightharpoonsdown ⥨rightleftharpoonsup ⥩rightleftharpoonsdown ⥪leftbarharpoon ⥪leftharpoonupdash
    ⥫barleftharpoon ⥫dashleftharpoondown ⥬rightbarharpoon ⥬rightharpoonupdash ⥭barrightharpoon ⥭dashrightharpoondown
    ⥮updownharpoons ⥮updownharpoonsleftright ⥮upequilibrium ⥯downupharpoons ⥯downupharpoonsleftright ⥯uprevequilibrium
    ⥰rightimply ⥱equalrightarrow ⥲similarrightarrow ⥳leftarrowsimilar ⥴rightarrowsimilar ⥵rightarrowapprox ⥶ltlarr
    ⥷leftarrowless ⥸gtrarr ⥹subrarr ⥺leftarrowsubset ⥻suplarr ⥼leftfishtail ⥼strictfi ⥽rightfishtail ⥽strictif
    ⥾upfishtail ⥿downfishtail ⦀VERT ⦀Vvert ⦁mdsmblkcircle ⦁spot ⦂typecolon ⦃lBrace ⦄rBrace ⦅Lparen ⦅lParen ⦆Rparen
    ⦆rParen ⦇limg ⦇llparenthesis ⦈rimg ⦈rrparenthesis ⦉lblot ⦉llangle ⦊rblot ⦊rrangle ⦋lbrackubar ⦌rbrackubar
    ⦍lbrackultick ⦎rbracklrtick ⦏lbracklltick ⦐rbrackurtick ⦑langledot ⦒rangledot ⦓lparenless ⦔rparengtr ⦕Lparengtr
    ⦖Rparenless ⦗lblkbrbrak ⦘rblkbrbrak ⦙fourvdots ⦚vzigzag ⦛measuredangleleft ⦜rightanglesqr ⦝rightanglemdot ⦞angles
    ⦟angdnr ⦠gtlpar ⦡sphericalangleup ⦢turnangle ⦣revangle ⦤angleubar ⦥revangleubar ⦦wideangledown ⦧wideangleup
    ⦨measanglerutone ⦩measanglelutonw ⦪measanglerdtose ⦫measangleldtosw ⦬measangleurtone ⦭measangleultonw
    ⦮measangledrtose ⦯measangledltosw ⦰revemptyset ⦱emptysetobar ⦲emptysetocirc ⦳emptysetoarr ⦴emptysetoarrl
    ⦵circlehbar ⦶circledvert ⦷circledparallel ⦸circledbslash ⦸obslash ⦹operp ⦺obot ⦻olcross ⦼odotslashdot
    ⦽uparrowoncircle ⦾circledwhitebullet ⦿circledbullet ⧀circledless ⧀olessthan ⧁circledgtr ⧁ogreaterthan ⧂cirscir
    ⧃cirE ⧄boxdiag ⧄boxslash ⧅boxbslash ⧆boxast ⧇boxcircle ⧈boxbox ⧉boxonbox ⧊triangleodot ⧋triangleubar ⧌triangles
    ⧍triangleserifs ⧎rtriltri ⧏LeftTriangleBar ⧏ltrivb ⧐RightTriangleBar ⧐vbrtri ⧑lfbowtie ⧒rfbowtie ⧓fbowtie ⧔lftimes
    ⧕rftimes ⧖hourglass ⧗blackhourglass ⧘lvzigzag ⧙rvzigzag ⧚Lvzigzag ⧛Rvzigzag ⧜iinfin ⧝tieinfty ⧞nvinfty ⧟dualmap
    ⧟multimapboth ⧠laplac ⧡lrtriangleeq ⧢shuffle ⧣eparsl ⧤smeparsl ⧥eqvparsl ⧦gleichstark ⧧thermod
    ⧨downtriangleleftblack ⧩downtrianglerightblack ⧪blackdiamonddownarrow ⧫blacklozenge ⧫mdlgblklozenge
    ⧬circledownarrow ⧭blackcircledownarrow ⧮errbarsquare ⧯errbarblacksquare ⧰errbardiamond ⧱errbarblackdiamond
    ⧲errbarcircle ⧳errbarblackcircle ⧴ruledelayed ⧶dsol ⧷rsolbar ⧸xsol ⧹hide ⧹xbsol ⧹zhide ⧺doubleplus ⧻tripleplus
    ⧼lcurvyangle ⧽rcurvyangle ⧾tplus ⧿tminus ⨀bigodot ⨁bigoplus ⨂bigotimes ⨃bigcupdot ⨄biguplus ⨅bigsqcap ⨆bigsqcup
    ⨇conjquant ⨈disjquant ⨉bigtimes ⨉varprod ⨊modtwosum ⨋sumint ⨌iiiint ⨍intbar ⨎intBar ⨏fint ⨐cirfnint ⨑awint
    ⨒rppolint ⨓scpolint ⨔npolint ⨕pointint ⨖sqint ⨖sqrint ⨗intlarhk ⨘intx ⨙intcap ⨚intcup ⨛upint ⨜lowint ⨝Join ⨝join
    ⨞bigtriangleleft ⨟bbsemi ⨟fatsemi ⨟semi ⨟zcmp ⨠zpipe ⨡project ⨡zproject ⨢ringplus ⨣plushat ⨤simplus ⨥plusdot
    ⨦plussim ⨧plussubtwo ⨨plustrif ⨩commaminus ⨪minusdot ⨫minusfdots ⨬minusrdots ⨭opluslhrim ⨮oplusrhrim ⨯vectimes
    ⨰dottimes ⨱timesbar ⨲btimes ⨳smashtimes ⨴otimeslhrim ⨵otimesrhrim ⨶otimeshat ⨷Otimes ⨸odiv ⨹triangleplus
    ⨺triangleminus ⨻triangletimes ⨼intprod ⨽intprodr ⨾comp ⨾fcmp ⨿amalg ⩀capdot ⩁uminus ⩂barcup ⩃barcap ⩄capwedge
    ⩅cupvee ⩆cupovercap ⩇capovercup ⩈cupbarcap ⩉capbarcup ⩊twocups ⩋twocaps ⩌closedvarcup ⩍closedvarcap ⩎Sqcap ⩏Sqcup
    ⩐closedvarcupsmashprod ⩑wedgeodot ⩒veeodot ⩓Wedge ⩔Vee ⩕wedgeonwedge ⩖veeonvee ⩗bigslopedvee ⩘bigslopedwedge
    ⩙veeonwedge ⩚wedgemidvert ⩛veemidvert ⩜midbarwedge ⩝midbarvee ⩞doublebarwedge ⩟wedgebar ⩠wedgedoublebar ⩡varveebar
    ⩢doublebarvee ⩣veedoublebar ⩤dsub ⩤ndres ⩥nrres ⩥rsub ⩦eqdot ⩧dotequiv ⩨equivVert ⩩equivVvert ⩪dotsim ⩫simrdots
    ⩬simminussim ⩭congdot ⩮asteq ⩯hatapprox ⩰approxeqq ⩱eqqplus ⩲pluseqq ⩳eqqsim ⩴Coloneq ⩴Coloneqq ⩵Equal ⩵eqeq ⩶Same
    ⩶eqeqeq ⩷ddotseq ⩸equivDD ⩹ltcir ⩺gtcir ⩻ltquest ⩼gtquest ⩽leqslant ⩾geqslant ⩿lesdot ⪀gesdot ⪁lesdoto ⪂gesdoto
    ⪃lesdotor ⪄gesdotol ⪅lessapprox ⪆gtrapprox ⪇lneq ⪈gneq ⪉lnapprox ⪊gnapprox ⪋lesseqqgtr ⪌gtreqqless ⪍lsime ⪎gsime
    ⪏lsimg ⪐gsiml ⪑lgE ⪒glE ⪓lesges ⪔gesles ⪕eqslantless ⪖eqslantgtr ⪗elsdot ⪘egsdot ⪙eqqless ⪚eqqgtr ⪛eqqslantless
    ⪜eqqslantgtr ⪝simless ⪞simgtr ⪟simlE ⪠simgE ⪡Lt ⪡NestedLessLess ⪢Gt ⪢NestedGreaterGreater ⪣partialmeetcontraction
    ⪤glj ⪥gla ⪦leftslice ⪦ltcc ⪧gtcc ⪧rightslice ⪨lescc ⪩gescc ⪪smt ⪫lat ⪬smte ⪭late ⪮bumpeqq ⪯preceq ⪰succeq ⪱precneq
    ⪲succneq ⪳preceqq ⪴succeqq ⪵precneqq ⪶succneqq ⪷precapprox ⪸succapprox ⪹precnapprox ⪺succnapprox ⪻Prec ⪻llcurly
    ⪼Succ ⪼ggcurly ⪽subsetdot ⪾supsetdot ⪿subsetplus ⫀supsetplus ⫁submult ⫂supmult ⫃subedot ⫄supedot ⫅subseteqq
    ⫆supseteqq ⫇subsim ⫈supsim ⫉subsetapprox ⫊supsetapprox ⫋subsetneqq ⫌supsetneqq ⫍lsqhook ⫎rsqhook ⫏csub ⫐csup
    ⫑csube ⫒csupe ⫓subsup ⫔supsub ⫕subsub ⫖supsup ⫗suphsub ⫘supdsub ⫙forkv ⫚topfork ⫛mlcp \u2adcforks ⫝forksnot
    ⫞shortlefttack ⫟shortdowntack ⫠shortuptack ⫡perps ⫢vDdash ⫣dashV ⫤Dashv ⫥DashV ⫦varVdash ⫧Barv ⫨vBar ⫩vBarv ⫪Top
    ⫪barV ⫫Bot ⫫Perp ⫫Vbar ⫬Not ⫭bNot ⫮revnmid ⫯cirmid ⫰midcir ⫱topcir ⫲nhpar ⫳parsim ⫴interleave ⫵nhVvert
    ⫶threedotcolon ⫷lllnest ⫸gggnest ⫹leqqslant ⫺geqqslant ⫻trslash ⫼biginterleave ⫽sslash ⫽varparallel ⫾talloblong
    ⫿bigtalloblong ⬒squaretopblack ⬓squarebotblack ⬔squareurblack ⬕squarellblack ⬖diamondleftblack ⬗diamondrightblack
    ⬘diamondtopblack ⬙diamondbotblack ⬚dottedsquare ⬛lgblksquare ⬜Box ⬜lgwhtsquare ⬝Squaredot ⬝centerdot
    ⬝vysmblksquare ⬞vysmwhtsquare ⬟pentagonblack ⬠pentagon ⬡varhexagon ⬢varhexagonblack ⬣hexagonblack ⬤lgblkcircle
    ⬥mdblkdiamond ⬦mdwhtdiamond ⬧mdblklozenge ⬨mdwhtlozenge ⬩smblkdiamond ⬪smblklozenge ⬫smwhtlozenge ⬬blkhorzoval
    ⬭whthorzoval ⬮blkvertoval ⬯whtvertoval ⬰circleonleftarrow ⬱leftthreearrows ⬲leftarrowonoplus ⬳longleftsquigarrow
    ⬴nvtwoheadleftarrow ⬵nVtwoheadleftarrow ⬶twoheadmapsfrom ⬷twoheadleftdbkarrow ⬸leftdotarrow ⬹nvleftarrowtail
    ⬺nVleftarrowtail ⬻twoheadleftarrowtail ⬼nvtwoheadleftarrowtail ⬽nVtwoheadleftarrowtail ⬾leftarrowx
    ⬿leftcurvedarrow ⭀equalleftarrow ⭁bsimilarleftarrow ⭂leftarrowbackapprox ⭃rightarrowgtr ⭄rightarrowsupset
    ⭅LLeftarrow ⭆RRightarrow ⭇bsimilarrightarrow ⭈rightarrowbackapprox ⭉similarleftarrow ⭊leftarrowapprox
    ⭋leftarrowbsimilar ⭌rightarrowbsimilar ⭐medwhitestar ⭑medblackstar ⭒smwhitestar ⭓rightpentagonblack ⭔rightpentagon
    〒postalmark 〰hzigzag ㋡happy 𝚤itimath 𝚥itjmath"""
