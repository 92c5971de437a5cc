# The emoji that Tab makes of a name between colons, such as `\:pizza:`.
# Only common ones are known. Each is listed as a character and its name.

const LISTED_EMOJI = """
    😀grinning 😁grin 😂joy 😃smiley 😄smile 😅sweat_smile 😆laughing 😉wink 😊blush 😍heart_eyes 😎sunglasses 😐neutral_face
    😕confused 😞disappointed 😠angry 😡rage 😢cry 😭sob 😱scream 😴sleeping 👍+1 👎-1 👋wave 👏clap 👀eyes 💪muscle 🙏pray 👻ghost
    👽alien 💀skull 💩hankey 🐱cat 🐶dog 🐭mouse 🐰rabbit 🐻bear 🐼panda_face 🐨koala 🐯tiger 🐮cow 🐷pig 🐸frog 🐵monkey_face
    🐔chicken 🐧penguin 🐦bird 🐺wolf 🐴horse 🐑sheep 🐘elephant 🐢turtle 🐍snake 🐙octopus 🐟fish 🐬dolphin 🐳whale 🐝bee 🐛bug
    🐜ant 🐌snail 🐉dragon 🌲evergreen_tree 🌵cactus 🌷tulip 🌹rose 🌻sunflower 🍄mushroom 🍎apple 🍏green_apple 🍐pear 🍊tangerine
    🍋lemon 🍌banana 🍉watermelon 🍇grapes 🍓strawberry 🍒cherries 🍑peach 🍍pineapple 🍅tomato 🌽corn 🍞bread 🍔hamburger 🍟fries
    🍕pizza 🍣sushi 🍰cake 🍪cookie 🍩doughnut 🍺beer 🍷wine_glass ☕coffee 🌍earth_africa 🌙crescent_moon ⭐star 🌈rainbow 🔥fire
    💧droplet 🌊ocean ⚡zap ⛄snowman ✨sparkles 💥boom 🎉tada 🎁gift 🎲game_die 🎯dart 🏆trophy ⚽soccer 🚀rocket 🚗car 🚲bike
    🚢ship 🏠house 💡bulb 💰moneybag 💎gem 🔑key 🔒lock 🔔bell 🔨hammer 🔧wrench 📦package 📚books 💻computer ⌛hourglass
    ⏰alarm_clock ❤heart 💔broken_heart 💯100 ✅white_check_mark ❌x ❓question ❗exclamation ⚠warning"""

function emoji_table()
    table = Dict{String,String}()
    add!(name, character) = table["\\:$name:"] = string(character)
    for entry in eachsplit(LISTED_EMOJI)
        add!(chop(entry; head = 1, tail = 0), entry[1])
    end
    for hour in 1:12
        add!("clock$hour", '🕐' + hour - 1)
        add!("clock$(hour)30", '🕜' + hour - 1)
    end
    table
end

const emoji_symbols = emoji_table()
