"""SurvCon: the survival-convolution model of an outbreak, and its companions."""
